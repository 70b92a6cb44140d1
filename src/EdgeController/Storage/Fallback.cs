using System.IO.Hashing;
using System.Text;
using Kerbside.CabinetMachine.Saved;

namespace Kerbside.Controller.Storage;

/// <summary>
/// The way back from an upgrade. The installer copies <c>cabinet.db</c> into <c>fallback</c> before it installs. Meanwhile every
/// release adds each write to a journal there, in a form that every earlier one can read. If the installer goes back, it marks
/// the copy as handed back. The old release then takes it, with the journal, unless the database still serves.
/// </summary>
internal sealed class Fallback(string stateFolder)
{
    public const string AbandonedName = StoreFile.FileName + ".abandoned";

    // Says which journal the copy holds already, in case the power fails between that commit and the move.
    private const string AppliedFact = "journal";

    // A trial lasts minutes, so one that has written this much was left behind.
    private const long MostJournalBytes = 64 << 20;

    private readonly string _folder = Path.Combine(stateFolder, "fallback");

    /// <summary>A version on trial never touches the copy, since it may be the broken one.</summary>
    public bool IsHandedBack => File.Exists(Path.Combine(_folder, "handed-back"));

    /// <summary>False once it has been moved.</summary>
    public bool HasCopy => File.Exists(CopyPath);

    /// <summary>Whether the version on trial found the database damaged, and went on with an empty one.</summary>
    public bool HasSeenDamage => File.Exists(DamageMarkPath);

    private string DamageMarkPath => Path.Combine(_folder, "damaged");

    private string CopyPath => Path.Combine(_folder, StoreFile.FileName);

    private string JournalPath => Path.Combine(_folder, "journal");

    /// <summary>Call it after each commit. A failure is passed over, since the commit has been made.</summary>
    public void Note(Records records, bool isAfterDamage)
    {
        if (!HasCopy)
            return;

        try
        {
            if (isAfterDamage)
                File.WriteAllBytes(DamageMarkPath, []);

            using var journal = new FileStream(JournalPath, FileMode.Append);

            // The line end comes first, so that a line which a power cut has torn does not spoil the next.
            journal.Write(Encoding.UTF8.GetBytes($"\n{SavedJson.WriteRecords(records)}"));
            journal.Flush(flushToDisk: true);
            if (journal.Length > MostJournalBytes)
                Remove();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The database has the records, and is only given up if it cannot be opened.
        }
    }

    /// <summary>Puts the copy in the database's place, and keeps that aside. It may be interrupted, and called again.</summary>
    /// <param name="load">Reads the store in a folder.</param>
    /// <param name="commit">Writes to the store in a folder.</param>
    public void Restore(Func<string, Records> load, Action<string, Records> commit)
    {
        byte[] journal = File.Exists(JournalPath) ? File.ReadAllBytes(JournalPath) : [];
        string applied = $"{{\"hash\":\"{XxHash64.HashToUInt64(journal):x16}\"}}";
        if (load(_folder).Facts.GetValueOrDefault(AppliedFact) != applied)
        {
            Records since = ReadAll(journal);
            since.Facts[AppliedFact] = applied;
            commit(_folder, since);
        }

        string path = Path.Combine(stateFolder, StoreFile.FileName);
        foreach (string suffix in (string[])["", "-wal"])
        {
            if (File.Exists(path + suffix))
                File.Move(path + suffix, Path.Combine(stateFolder, AbandonedName + suffix), overwrite: true);
        }

        File.Move(CopyPath, path);
    }

    public void Remove() => Directory.Delete(_folder, recursive: true);

    private static Records ReadAll(byte[] journal)
    {
        var all = new Records();
        foreach (Records written in Encoding.UTF8.GetString(journal).Split('\n').Select(SavedJson.ReadRecords).OfType<Records>())
            all.Add(written);
        return all;
    }
}

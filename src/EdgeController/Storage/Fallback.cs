using System.IO.Hashing;
using System.Text;
using Kerbside.CabinetMachine.Saved;

namespace Kerbside.Controller.Storage;

/// <summary>
/// The way back from an upgrade. The installer copies <c>cabinet.db</c> into <c>fallback</c> before it installs, and removes that
/// when it has finished. Meanwhile every release adds each write to a journal there, in a form that every earlier one can read. A
/// release that then finds a database which it cannot open takes the copy, with the journal, and so loses nothing.
/// </summary>
internal sealed class Fallback(string stateFolder)
{
    public const string AbandonedName = StoreFile.FileName + ".abandoned";

    // Says which journal the copy holds already, in case the power fails between that commit and the move.
    private const string AppliedFact = "journal";

    // A trial lasts minutes, so one that has written this much was left behind.
    private const long MostJournalBytes = 64 << 20;

    private readonly string _folder = Path.Combine(stateFolder, "fallback");

    public bool Exists => File.Exists(CopyPath);

    private string CopyPath => Path.Combine(_folder, StoreFile.FileName);

    private string JournalPath => Path.Combine(_folder, "journal");

    /// <summary>Call it after each commit. A failure is passed over, since the commit has been made.</summary>
    public void Note(Records records)
    {
        if (!Exists)
            return;

        try
        {
            using var journal = new FileStream(JournalPath, FileMode.Append);

            // The line end comes first, so that a line which a power cut has torn does not spoil the next.
            journal.Write(Encoding.UTF8.GetBytes($"\n{SavedJson.WriteRecords(records)}"));
            journal.Flush(flushToDisk: true);
            if (journal.Length > MostJournalBytes)
                Directory.Delete(_folder, recursive: true);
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

    private static Records ReadAll(byte[] journal)
    {
        var all = new Records();
        foreach (Records written in Encoding.UTF8.GetString(journal).Split('\n').Select(SavedJson.ReadRecords).OfType<Records>())
            all.Add(written);
        return all;
    }
}

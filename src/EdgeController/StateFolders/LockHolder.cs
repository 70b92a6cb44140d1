using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Kerbside.Controller.StateFolders;

/// <summary>The process that is using a state folder.</summary>
/// <param name="ProcessId">Null if it is hidden, as another container's is.</param>
internal sealed record LockHolder(int? ProcessId)
{
    private const int GetLock = 5;
    private const short ReadLock = 0;
    private const short Unlocked = 2;

    /// <summary>The value of its <c>--cabinet</c> flag, if it has one that can be seen.</summary>
    public string? Cabinet =>
        Read($"/proc/{ProcessId}/cmdline").Split('\0').SkipWhile(word => word != "--cabinet").ElementAtOrDefault(1);

    public static LockHolder OfFolder(string? realPath)
    {
        foreach (string process in List("/proc"))
        {
            if (int.TryParse(Path.GetFileName(process), CultureInfo.InvariantCulture, out int id) && HasLocked(process, realPath))
                return new LockHolder(id);
        }

        return new LockHolder(ProcessId: null);
    }

    /// <summary>
    /// Whoever has SQLite's exclusive lock, which is all that a daemon of release 0.1.0 holds. Never call it while this process
    /// has the database open: closing any descriptor of a file ends all of the process's locks on it.
    /// </summary>
    public static LockHolder? OfDatabase(string path)
    {
        if (!OperatingSystem.IsLinux() || !File.Exists(path))
            return null;

        try
        {
            using SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite);
            var wholeFile = new RecordLock(ReadLock, Whence: 0, Start: 0, Length: 0, ProcessId: 0);
            if (Control((int)file.DangerousGetHandle(), GetLock, ref wholeFile) != 0 || wholeFile.Kind == Unlocked)
                return null;
            return new LockHolder(wholeFile.ProcessId > 0 ? wholeFile.ProcessId : null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public override string ToString() => ProcessId is null ? "a process that cannot be seen from here" : $"process {ProcessId}";

    private static bool HasLocked(string process, string? realPath)
    {
        foreach (string details in List($"{process}/fdinfo"))
        {
            var descriptor = new FileInfo($"{process}/fd/{Path.GetFileName(details)}");
            if (Read(details).Contains("FLOCK", StringComparison.Ordinal) && TargetOf(descriptor) == realPath)
                return true;
        }

        return false;
    }

    private static string[] List(string folder) => UnlessHidden(() => Directory.GetFileSystemEntries(folder)) ?? [];

    private static string Read(string path) => UnlessHidden(() => File.ReadAllText(path)) ?? "";

    private static string? TargetOf(FileInfo link) => UnlessHidden(() => link.LinkTarget);

    /// <summary>Another process may be another user's, and may end at any moment.</summary>
    private static T? UnlessHidden<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command, ref RecordLock request);

    private record struct RecordLock(short Kind, short Whence, nint Start, nint Length, int ProcessId);
}

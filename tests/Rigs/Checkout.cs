namespace Kerbside.Tests.Rigs;

/// <summary>Where things are on this machine.</summary>
internal static class Checkout
{
    // Debian puts servers there, and leaves it off an ordinary user's PATH.
    private const string ServerFolder = "/usr/sbin";

    public static string Root { get; } = FindRoot();

    public static string At(string path) => Path.Combine(Root, path);

    /// <summary>Real cities' files are not in the repository.</summary>
    public static string Data(string name)
    {
        string folder = Environment.GetEnvironmentVariable("KERBSIDE_DATA") ?? At("../shared/data");
        return Path.GetFullPath(Path.Combine(folder, name));
    }

    public static string? FindProgram(string name)
    {
        string searchPath = Environment.GetEnvironmentVariable("PATH") ?? "";
        string[] folders = [.. searchPath.Split(Path.PathSeparator), ServerFolder];
        return folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Edge.sln")))
            folder = folder.Parent!;
        return folder.FullName;
    }
}

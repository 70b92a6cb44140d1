namespace Kerbside.Tests.Rigs;

/// <summary>Where things are on this machine.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string At(string path) => Path.Combine(Root, path);

    /// <summary>Real cities' files are not in the repository.</summary>
    public static string Data(string name) =>
        Path.GetFullPath(Path.Combine(Environment.GetEnvironmentVariable("KERBSIDE_DATA") ?? At("../shared/data"), name));

    public static string? FindProgram(string name) =>
        $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin"
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Edge.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}

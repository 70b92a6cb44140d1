namespace Kerbside.Workbench.Pages;

/// <summary>The text files that ship inside the tool.</summary>
internal static class Embedded
{
    /// <param name="name">The file's name, without its folder.</param>
    public static string Read(string name)
    {
        using Stream stream = typeof(Embedded).Assembly.GetManifestResourceStream(name)!;
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}

namespace Kerbside.Workbench.Pages;

/// <summary>The text files that ship inside the tool.</summary>
internal static class Embedded
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}

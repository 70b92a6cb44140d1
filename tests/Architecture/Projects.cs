using System.Reflection;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Architecture;

/// <summary>The projects under <c>src</c>, by the names of their folders.</summary>
internal static class Projects
{
    private static readonly Dictionary<string, string> Programs = new()
    {
        ["EdgeController"] = "kerbsided",
        ["Workbench"] = "kerbside",
    };

    public static IReadOnlyList<string> Names { get; } =
        [.. Directory.GetDirectories(Checkout.At("src")).Select(folder => Path.GetFileName(folder)).Order()];

    public static Assembly AssemblyOf(string project) => Assembly.Load(AssemblyNameOf(project));

    /// <summary>The other projects that its compiled code uses.</summary>
    public static IEnumerable<string> UsedBy(string project)
    {
        HashSet<string?> referenced = [.. AssemblyOf(project).GetReferencedAssemblies().Select(reference => reference.Name)];
        return Names.Where(other => referenced.Contains(AssemblyNameOf(other)));
    }

    public static IEnumerable<string> SourceFilesOf(string project)
    {
        string folder = Checkout.At($"src/{project}");
        string generated = Path.Combine(folder, "obj");
        return Directory
            .GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.StartsWith(generated, StringComparison.Ordinal));
    }

    private static string AssemblyNameOf(string project) => Programs.GetValueOrDefault(project, $"Kerbside.{project}");
}

using System.Text.RegularExpressions;
using Kerbside.CabinetMachine;
using Kerbside.Hardware.Boards;
using Kerbside.Pricing.Prices;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench;

namespace Kerbside.Tests.Architecture;

public class ArchitectureTests
{
    [Theory]
    [InlineData(typeof(Pricer), "")]
    [InlineData(typeof(Board), "")]
    [InlineData(typeof(Cabinet), "Kerbside.HardwareAbstraction Kerbside.PricingCore")]
    public void A_project_uses_only_those_below_it(Type inside, string below) =>
        Assert.Equal(
            below,
            string.Join(
                ' ',
                inside
                    .Assembly.GetReferencedAssemblies()
                    .Select(name => name.Name!)
                    .Where(name => name.StartsWith("kerbside", StringComparison.OrdinalIgnoreCase))
                    .Order()
            )
        );

    [Theory]
    [InlineData("PricingCore")]
    [InlineData("HardwareAbstraction")]
    [InlineData("EdgeController")]
    [InlineData("Workbench")]
    public void A_projects_folders_depend_on_each_other_one_way(string project)
    {
        var uses = Directory
            .GetDirectories(Checkout.At($"src/{project}"))
            .Where(folder => Path.GetFileName(folder) is not ("bin" or "obj"))
            .ToDictionary(
                folder => Regex.Match(Source(folder), @"namespace ([\w.]+);").Groups[1].Value,
                folder => Regex.Matches(Source(folder), @"using ([\w.]+);").Select(use => use.Groups[1].Value).ToHashSet()
            );
        while (uses.FirstOrDefault(folder => !folder.Value.Overlaps(uses.Keys)).Key is { } bottom)
            uses.Remove(bottom);
        Assert.Equal(
            "",
            string.Join("\n", uses.Select(folder => $"{folder.Key} uses {string.Join(", ", folder.Value.Intersect(uses.Keys))}"))
        );
    }

    [Theory]
    [InlineData("Cabinets")]
    [InlineData("Peers")]
    [InlineData("Stays")]
    public void The_state_machine_reaches_no_disk_network_or_clock(string folder) =>
        Assert.DoesNotMatch(
            @"\b(TimeProvider|Task|IStore|TextFile|Console|NewGuid|Journal)\b|using (MQTTnet|System\.Net|Kerbside\.Controller\.Links)",
            Source(Checkout.At($"src/EdgeController/{folder}"))
        );

    [Fact]
    public void Only_the_pricing_library_has_public_types() =>
        Assert.Empty(new[] { typeof(Board), typeof(Cabinet), typeof(Cli) }.SelectMany(inside => inside.Assembly.ExportedTypes));

    private static string Source(string folder) => string.Concat(Directory.GetFiles(folder, "*.cs").Select(File.ReadAllText));
}

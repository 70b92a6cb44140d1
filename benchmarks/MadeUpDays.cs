using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Grids;

namespace Kerbside.Benchmarks;

/// <summary>
/// The policies on made-up districts: everyday demand, and cascades on every shape of tree, alone and amid traffic.
/// </summary>
internal static class MadeUpDays
{
    private const int Seeds = 16;
    private const double OtherTraffic = 0.05;

    private static IEnumerable<Scenario> Cascades => Scenarios.All.Where(scenario => scenario.IsCascade);

    public static Task RunAsync()
    {
        PrintEverydayWalks();
        PrintCascades();
        PrintCascadesAmidTraffic();
        return Task.CompletedTask;
    }

    private static void PrintEverydayWalks()
    {
        string[] policies = ["flat", "adaptive", "trimmed", "demand", "sfpark", "treematch", "harmonic"];
        ReplayTable.Start("Walk over flat's", ["Scenario", .. policies, "adaptive over trimmed"]);
        foreach (Scenario scenario in Scenarios.All.Except(Cascades))
        {
            PolicyResult[] results = ReplayTable.Run(new Experiment(File: null, scenario), Seeds, policies);
            IEnumerable<string> overFlat = results.Select(result => ReplayTable.WalkOver(result, results[0]));
            ReplayTable.Row([scenario.Name, .. overFlat, ReplayTable.WalkOver(results[1], results[2])]);
        }
    }

    private static void PrintCascades()
    {
        string[] policies = ["flat", "adaptive", "trimmed", "demand", "treematch", "harmonic", "grovematch"];
        ReplayTable.Start("Cost of a cascade over the optimum", ["Cascade", .. policies]);
        foreach (Experiment cascade in EveryCascade())
        {
            PolicyResult[] results = ReplayTable.Run(cascade, Seeds, policies);
            ReplayTable.Row([NameOf(cascade), .. results.Select(CostOf)]);
        }

        static string CostOf(PolicyResult result) =>
            ReplayTable.Mean(result.ValuesOf(run => run.OverOptimum!.Value), decimals: 1);
    }

    private static void PrintCascadesAmidTraffic()
    {
        string[] policies = ["flat", "adaptive", "trimmed"];
        ReplayTable.Start($"Walk over flat's, while others fill {OtherTraffic:P0} of the bays", ["Cascade", .. policies]);
        foreach (Experiment cascade in EveryCascade())
            ReplayTable.Walks(NameOf(cascade), ReplayTable.Run(cascade with { OtherTraffic = OtherTraffic }, Seeds, policies));
    }

    private static IEnumerable<Experiment> EveryCascade() =>
        from scenario in Cascades
        from shape in Enum.GetValues<TreeShape>()
        select new Experiment(File: null, scenario) { Shape = shape };

    private static string NameOf(Experiment cascade) => $"{cascade.Scenario.Name}, {EnumNames.Of(cascade.Shape)}";
}

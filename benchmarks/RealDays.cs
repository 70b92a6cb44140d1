using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Policies;
using Kerbside.Pricing.Prices;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Replay.Stays;

namespace Kerbside.Benchmarks;

/// <summary>The policies on days that are drawn from Melbourne's recorded one, each beside a flat price.</summary>
internal static class RealDays
{
    private const int Seeds = 8;
    private const int Min = 50;

    private static readonly double[] Loads = [1, 1.25, 1.5];
    private static readonly string[] Defaults = ["flat", "trimmed", "adaptive"];

    public static Task RunAsync()
    {
        PrintEmptyStreets();
        PrintWalks();
        PrintBalance();
        PrintGuidance();
        PrintOtherDistricts();
        return Task.CompletedTask;
    }

    private static void PrintEmptyStreets()
    {
        ReplayTable.Start("Empty streets", "Policy", "Bays off the base", "Highest rate");
        foreach (string policy in Defaults)
        {
            var pricer = new Pricer(Melbourne.District.Under(PolicyList.Find(policy)!.Policy));
            int[] rates = [.. Melbourne.District.Bays.Select((_, bay) => pricer.PriceOf(bay)!.Value.MinorUnits)];
            int offBase = rates.Count(rate => rate != Melbourne.District.Tariff.Base.MinorUnits);
            ReplayTable.Row(policy, $"{offBase}", $"{rates.Max()}");
        }
    }

    private static void PrintWalks()
    {
        string[] policies = ["flat", "adaptive", "trimmed", "demand", "sfpark", "treematch", "harmonic"];
        ReplayTable.Start("Walk over flat's on fresh days", ["Load", .. policies]);
        foreach (double load in Loads)
            ReplayTable.Walks($"{load}", ReplayTable.Run(FreshDay(Melbourne.File, load), Seeds, policies));
    }

    private static void PrintBalance()
    {
        DistrictFile balanced = DistrictLoader.From(Melbourne.District.WithMin(Min));
        ReplayTable.Start("Mean price paid under adaptive", "Load", "No min", $"A min of {Min}", "Ratio of the walks");
        foreach (double load in Loads)
        {
            PolicyResult without = ReplayTable.Run(FreshDay(Melbourne.File, load), Seeds, "adaptive")[0];
            PolicyResult with = ReplayTable.Run(FreshDay(balanced, load), Seeds, "adaptive")[0];
            ReplayTable.Row($"{load}", PriceOf(without), PriceOf(with), ReplayTable.WalkOver(with, without));
        }

        static string PriceOf(PolicyResult result) => ReplayTable.Mean(result.ValuesOf(run => run.MeanPrice), decimals: 0);
    }

    private static void PrintGuidance()
    {
        ReplayTable.Start("Seconds lost at load 1.25, the difference from flat, and metres cruised", ["Guided", .. Defaults]);
        foreach (double share in new[] { 0, 0.3, 1 })
        {
            Experiment day = FreshDay(Melbourne.File, load: 1.25) with { Assumptions = new Assumptions { GuidedShare = share } };
            PolicyResult[] results = ReplayTable.Run(day, Seeds, Defaults);
            ReplayTable.Row([$"{share:P0}", .. results.Select(result => TimeLostOf(result, results[0]))]);
        }

        static string TimeLostOf(PolicyResult result, PolicyResult flat)
        {
            Difference more = result.Against(flat, run => run.MeanSecondsLost);
            string difference = result == flat ? "" : $" ({more.Mean:+0.0;-0.0} ± {more.Margin:F1})";
            return $"{result.Mean.MeanSecondsLost:F1} s{difference}, {result.Mean.MeanCruiseMetres:F0} m";
        }
    }

    private static void PrintOtherDistricts()
    {
        ReplayTable.Start("Walk over flat's in every district of the city", ["Bays, and load", .. Defaults]);
        foreach (DistrictFile file in Melbourne.EveryDistrict())
        {
            foreach (double load in new[] { 1, 1.25 })
                ReplayTable.Walks($"{file.District.Bays.Count}, {load}", ReplayTable.Run(FreshDay(file, load), Seeds, Defaults));
        }
    }

    private static Experiment FreshDay(DistrictFile file, double load)
    {
        Demand stays = StaysFile.Read(Melbourne.StaysPath, file, new StayColumns()).Demand;
        return new Experiment(file, Scenarios.Recorded("stays", stays).Fresh!) { Load = load };
    }
}

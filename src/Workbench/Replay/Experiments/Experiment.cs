using System.Collections.Concurrent;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>A comparison of policies. For each seed, every policy meets the same district, grove and drivers.</summary>
/// <param name="District">Null to draw a made-up district for each seed.</param>
/// <param name="Scenario">One of <see cref="Scenarios"/>, or null for recorded stays.</param>
/// <param name="Stays">The recorded drivers.</param>
internal sealed record Experiment(DistrictFile? District, string? Scenario, Demand? Stays)
{
    public const string Sfpark = "sfpark";
    public const string GroveMatch = "grovematch";

    public static readonly string[] Scenarios = ["steady", "moving", "quiet", "chase", "outward"];

    // The cost of a cascade is heavy-tailed, so one seed stands for many runs.
    private const int Starts = 10;
    private const int GrovesPerStart = 10;

    public static string[] AllPolicies =>
        [PolicyList.All[0].Name, Sfpark, .. PolicyList.All.Skip(1).Select(policy => policy.Name), GroveMatch];

    public double Load { get; init; } = 1;

    public double IgnoringShare { get; init; }

    public long FirstSeed { get; init; } = District?.District.Seed ?? 1;

    public bool IsSearch => Scenario is "chase" or "outward";

    public PolicyResult[] Run(string[] policies, int seeds, Action advance)
    {
        if (policies.Contains(GroveMatch) && (!IsSearch || IgnoringShare > 0))
        {
            throw new InputException(
                "grovematch is defined only for the scenarios chase and outward, with drivers who heed prices"
            );
        }

        var outcomes = new Outcome[policies.Length * seeds];
        try
        {
            var oneAtATime = Partitioner.Create(Enumerable.Range(0, outcomes.Length), EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(oneAtATime, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, job =>
            {
                outcomes[job] = RunSeed(policies[job / seeds], FirstSeed + (job % seeds));
                advance();
            });
        }
        catch (AggregateException error) when (error.InnerException is InputException cause)
        {
            throw cause;
        }

        return [.. policies.Zip(outcomes.Chunk(seeds), (policy, bySeed) => new PolicyResult(policy, bySeed))];
    }

    private Outcome RunSeed(string policy, long seed)
    {
        DistrictFile file = District
            ?? DistrictLoader.From(IsSearch ? GridTown.Draw(6, 5, seed, treeOfBays: 197) : GridTown.Draw(5, 4, seed));
        var random = SeededRandom.Scrambled(seed);
        if (!IsSearch)
            return RunOnce(file, policy, seed, Stays?.Scaled(Load, random) ?? Everyday(file, random));

        // A large district takes long enough to be given one grove for each start.
        bool ignoresGrove = policy == Sfpark || PolicyList.Find(policy) is { Steers: false };
        int groves = ignoresGrove || file.District.Bays.Count > 500 ? 1 : GrovesPerStart;
        return Outcome.Mean([
            .. from start in Enumerable.Range(0, Starts)
            let demand = SearchDemand.Draw(file, Scenario == "chase", random)
            from grove in Enumerable.Range(0, groves)
            select RunOnce(file, policy, (((seed * Starts) + start) * GrovesPerStart) + grove, demand),
        ]);
    }

    private Demand Everyday(DistrictFile file, SeededRandom random) =>
        EverydayDemand.Draw(
            file,
            Load * (Scenario == "quiet" ? 0.6 : 0.85),
            TimeSpan.FromHours(80),
            Scenario == "moving" ? TimeSpan.FromHours(4) : null,
            random
        ) with
        {
            WarmUp = TimeSpan.FromHours(45),
        };

    private Outcome RunOnce(DistrictFile file, string policy, long seed, Demand demand)
    {
        Policy inLibrary = PolicyList.Find(policy)?.Policy ?? Policy.Flat;
        file = file with
        {
            District = file.District.With(seed, file.District.Pricing with { Policy = inLibrary }),
        };
        IPriceBoard board = policy switch
        {
            Sfpark => new SfparkPrices(file, demand, hasBands: Stays is not null),
            GroveMatch => new GroveMatchPrices(file.District),
            _ => new CabinetPrices(file, demand),
        };
        for (int round = 0; Stays is not null && board is SfparkPrices trained && round < SfparkPrices.TrainingRounds; round++)
        {
            DayReplay.Run(file.District, demand, board, IgnoringShare);
            trained.EndRound();
        }

        return DayReplay.Run(file.District, demand, board, IgnoringShare);
    }
}

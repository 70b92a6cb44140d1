using System.Collections.Concurrent;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Grids;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>
/// A comparison of policies. For each seed, every policy meets the same district, grove and motorists. Runs share nothing that
/// changes, so the results do not depend on how many threads there are.
/// </summary>
/// <param name="File">Null to draw a made-up district for each seed.</param>
/// <param name="Scenario">The motorists.</param>
internal sealed record Experiment(DistrictFile? File, Scenario Scenario)
{
    // The cost of a cascade is heavy-tailed, so one seed stands for many runs.
    private const int CascadesPerSeed = 10;
    private const int GrovesPerCascade = 10;

    private const int BaysOfMadeUpTree = 197;

    // A larger district takes long enough to be given one grove for each cascade.
    private const int MostBaysForManyGroves = 500;

    /// <summary>Scales the number of motorists.</summary>
    public double Load { get; init; } = 1;

    public Assumptions Assumptions { get; init; } = new();

    /// <summary>Of the made-up districts of a cascade.</summary>
    public TreeShape Shape { get; init; } = TreeShape.Compact;

    /// <summary>The share of the bays that everyday motorists fill during a cascade.</summary>
    public double OtherTraffic { get; init; }

    /// <summary>Null for the district's own, or 1 if districts are made up.</summary>
    public long? FirstSeed { get; init; }

    public Tariff Tariff => File?.District.Tariff ?? GridTown.Tariff;

    /// <summary>The streets of the first seed.</summary>
    public District FirstDistrict => File?.District ?? DrawDistrict(SeedAt(0));

    /// <summary>Whether every seed has the very same motorists, so that seeds say nothing of how days differ.</summary>
    public bool RepeatsOneDay => Scenario.Fresh is not null && Load == 1;

    private bool MotoristsFitPapersModel => Scenario.IsCascade && OtherTraffic == 0 && Assumptions == new Assumptions();

    /// <summary>The policies that are sure to apply. A district from a file may have loops; a cascade's has none.</summary>
    public ReplayPolicy[] UsualPolicies()
    {
        bool fitsPapersModel = MotoristsFitPapersModel && File is null;
        IEnumerable<ReplayPolicy> policies = ReplayPolicies.All.Where(policy => fitsPapersModel || !policy.NeedsPapersModel);
        return [.. policies.Where(policy => policy != ReplayPolicies.Schedule || Tariff.HasCabinetBands)];
    }

    /// <param name="policies">What to compare.</param>
    /// <param name="seedCount">How many seeds each policy is run under.</param>
    /// <param name="onSeedDone">Called, on any thread, each time that a policy has finished with a seed.</param>
    /// <exception cref="InputException">A policy or the scenario does not apply.</exception>
    public PolicyResult[] Run(IReadOnlyList<ReplayPolicy> policies, int seedCount, Action? onSeedDone = null)
    {
        foreach (ReplayPolicy policy in policies)
            CheckThatItApplies(policy);

        var outcomes = new Outcome[policies.Count * seedCount];
        RunInParallel(outcomes.Length, job =>
        {
            ReplayPolicy policy = policies[job / seedCount];
            outcomes[job] = RunSeed(policy, SeedAt(job % seedCount));
            onSeedDone?.Invoke();
        });
        return [.. policies.Zip(outcomes.Chunk(seedCount), (policy, bySeed) => new PolicyResult(policy, bySeed))];
    }

    /// <summary>By how much one result exceeds another. It has no margin if the seeds all repeat one day.</summary>
    public Difference Compare(PolicyResult result, PolicyResult other, Func<Outcome, double> measure)
    {
        Difference difference = result.Against(other, measure);
        return RepeatsOneDay ? difference with { Margin = null } : difference;
    }

    private static void RunInParallel(int jobCount, Action<int> runJob)
    {
        // Jobs differ greatly in length, so each thread takes just one at a time.
        var jobs = Partitioner.Create(Enumerable.Range(0, jobCount), EnumerablePartitionerOptions.NoBuffering);
        try
        {
            Parallel.ForEach(jobs, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, runJob);
        }
        catch (AggregateException error) when (error.InnerException is InputException cause)
        {
            throw cause;
        }
    }

    private long SeedAt(int place) => (FirstSeed ?? File?.District.Seed ?? 1) + place;

    private void CheckThatItApplies(ReplayPolicy policy)
    {
        if (policy == ReplayPolicies.Schedule && !Tariff.HasCabinetBands)
            throw new InputException("schedule needs a DISTRICT file whose bands name cabinets, as kerbside rates writes");
        if (!policy.NeedsPapersModel || MotoristsFitPapersModel)
            return;

        throw new InputException(
            $"{policy.Name} is defined only for the scenarios {Scenarios.CascadeNames}, with no other traffic, "
                + "and with drivers who all see and weigh prices as the tariff says"
        );
    }

    private Outcome RunSeed(ReplayPolicy policy, long seed)
    {
        DistrictFile file = File ?? DistrictLoader.From(DrawDistrict(seed));
        var random = SeededRandom.Scrambled(seed);
        if (Scenario.IsCascade)
            return RunCascades(file, policy, seed, random);
        return RunDay(file, policy, seed, Scenario.Draw(file, Load, random));
    }

    private District DrawDistrict(long seed)
    {
        if (Scenario.IsCascade)
            return GridTown.DrawTree(Shape, BaysOfMadeUpTree, seed);
        return GridTown.Draw(columns: 5, rows: 4, seed);
    }

    private Outcome RunCascades(DistrictFile file, ReplayPolicy policy, long seed, SeededRandom random)
    {
        bool triesManyGroves = policy.DependsOnSeed && file.District.Bays.Count <= MostBaysForManyGroves;
        int groveCount = triesManyGroves ? GrovesPerCascade : 1;
        List<Outcome> outcomes = [];
        for (int cascade = 0; cascade < CascadesPerSeed; cascade++)
        {
            Demand demand = Scenario.Draw(file, Load, random);
            if (OtherTraffic > 0)
                demand = CascadeDemand.AmidTraffic(demand, file, OtherTraffic, random);

            long firstGroveSeed = ((seed * CascadesPerSeed) + cascade) * GrovesPerCascade;
            for (int grove = 0; grove < groveCount; grove++)
                outcomes.Add(RunDay(file, policy, firstGroveSeed + grove, demand));
        }

        return Outcome.Mean(outcomes);
    }

    private Outcome RunDay(DistrictFile file, ReplayPolicy policy, long groveSeed, Demand demand)
    {
        PricingSettings pricing = file.District.Pricing with { Policy = policy.DistrictPolicy };
        District district = file.District.With(groveSeed, pricing);

        // Announced rates are a way of setting prices, and no rival may lean on them.
        bool keepsAnnouncedRates = policy == ReplayPolicies.Schedule || policy == ReplayPolicies.Of(file.District);
        if (district.Tariff.HasCabinetBands && !keepsAnnouncedRates)
            district = district.With(district.Tariff.WithoutCabinetBands());

        var reseeded = new DistrictFile(district, file.Hash, file.Zone);
        var day = new Day(reseeded, demand) { Assumptions = Assumptions };
        return DayReplay.Run(day, policy.CreateBoard(day));
    }
}

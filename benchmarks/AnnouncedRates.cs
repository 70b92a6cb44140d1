using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Rates;
using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Replay.Policies;
using Kerbside.Workbench.Replay.Stays;
using Kerbside.Workbench.Times;

namespace Kerbside.Benchmarks;

/// <summary>
/// Announced rates beside a flat price and live ones. In each round a council sees where drivers parked under the rates in force,
/// on a day drawn from the Thursday, and changes them once. The rates are then scored on days that no round has seen.
/// </summary>
internal static class AnnouncedRates
{
    private const int Seeds = 8;
    private const int Rounds = 6;
    private const long FirstSeedOfRounds = 1000;

    private static readonly string SaturdayPath = Checkout.Data("melbourne/stays-2014-01-11.csv");
    private static readonly RateLimits SanFrancisco = new(Step: 25, Least: 50, Most: 900, LargestChange: 25);
    private static readonly RateLimits FineSteps = SanFrancisco with { Step = 5 };
    private static readonly WeeklyHours[] Bands = [EveryDay(0, 12), EveryDay(12, 15), EveryDay(15, 24)];

    public static Task RunAsync()
    {
        DistrictFile inZone = DistrictLoader.Parse(ScheduleFile.InZone(Melbourne.File, "Australia/Melbourne"), "north");
        DistrictFile today = DistrictLoader.From(inZone.District.WithMin(SanFrancisco.Least));
        string[] policies = ["flat", "adaptive", "occupancy, 1 round", $"occupancy, {Rounds}", $"demand, {Rounds}"];
        ReplayTable.Start("Seconds lost, the difference from flat, and the mean price", ["Day, load, guided", .. policies]);
        foreach (double load in new[] { 1, 1.25 })
        {
            foreach (double guided in new double[] { 1, 0 })
                PrintRows(today, load, new Assumptions { GuidedShare = guided });
        }

        return Task.CompletedTask;
    }

    private static void PrintRows(DistrictFile today, double load, Assumptions drivers)
    {
        DistrictFile[] byOccupancy = [.. Fit(today, load, drivers, byDemand: false)];
        DistrictFile[] schedules = [byOccupancy[0], byOccupancy[^1], Fit(today, load, drivers, byDemand: true).Last()];
        foreach ((string day, string path) in new[] { ("Thursday", Melbourne.StaysPath), ("Saturday", SaturdayPath) })
        {
            if (!File.Exists(path))
                continue;

            Scenario fresh = Scenarios.Recorded(day, StaysFile.Read(path, today, new StayColumns()).Demand).Fresh!;
            var experiment = new Experiment(today, fresh) { Load = load, Assumptions = drivers };
            List<PolicyResult> results = [.. ReplayTable.Run(experiment, Seeds, "flat", "adaptive")];
            foreach (DistrictFile schedule in schedules)
                results.AddRange(ReplayTable.Run(experiment with { File = schedule }, Seeds, "schedule"));
            ReplayTable.Row([$"{day}, {load}, {drivers.GuidedShare:P0}", .. results.Select(each => CellOf(each, results[0]))]);
        }
    }

    private static IEnumerable<DistrictFile> Fit(DistrictFile today, double load, Assumptions drivers, bool byDemand)
    {
        Demand thursday = StaysFile.Read(Melbourne.StaysPath, today, new StayColumns()).Demand;
        DistrictFile inForce = DistrictLoader.From(today.District.Under(Policy.Flat));
        RateLimits limits = byDemand ? FineSteps : SanFrancisco;
        for (int round = 0; round < Rounds; round++)
        {
            Demand wanted = thursday.Fresh(load, SeededRandom.Scrambled(FirstSeedOfRounds + round));
            var day = new Day(inForce, wanted) { Assumptions = drivers };
            var sensors = new Sensors(ReplayPolicies.Flat.CreateBoard(day));
            DayReplay.Run(day, sensors);

            var record = new StreetRecord(inForce, wanted with { Motorists = sensors.Parked }, Bands);
            IRateRule rule = byDemand ? new DemandRule(record, limits) : new OccupancyRule(record, limits.Step);
            var schedule = new RateSchedule(inForce.District, Bands, rule, limits);
            inForce = DistrictLoader.Parse(ScheduleFile.Write(inForce, schedule, fittedDays: []), "the schedule");
            yield return inForce;
        }
    }

    private static string CellOf(PolicyResult result, PolicyResult flat)
    {
        Difference more = result.Against(flat, run => run.MeanSecondsLost);
        if (result == flat)
            return $"{result.Mean.MeanSecondsLost:F1} s";
        return $"{more.Mean:+0.0;-0.0} ± {more.Margin:F1}, ${result.Mean.MeanPrice / 100:F2}";
    }

    private static WeeklyHours EveryDay(int fromHour, int toHour) =>
        new([.. Enum.GetValues<DayOfWeek>()], TimeSpan.FromHours(fromHour), TimeSpan.FromHours(toHour));

    /// <summary>Records where each motorist parks.</summary>
    private sealed class Sensors(IPriceBoard board) : IPriceBoard
    {
        public List<Motorist> Parked { get; } = [];

        public void Tick(TimeSpan now) => board.Tick(now);

        public void Park(TimeSpan now, Parking parking)
        {
            Parked.Add(parking.Motorist with { WantedBay = parking.Bay });
            board.Park(now, parking);
        }

        public void Leave(TimeSpan now, int bay) => board.Leave(now, bay);

        public void Post(TimeSpan now, double[] posted) => board.Post(now, posted);
    }
}

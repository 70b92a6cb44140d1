using Kerbside.Domain.Districts;
using Kerbside.Pricing.Chance;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>The one list of made-up scenarios.</summary>
internal static class Scenarios
{
    // The averages, and SFpark's rates, need the warm-up to settle.
    private static readonly TimeSpan EverydayLength = TimeSpan.FromHours(80);
    private static readonly TimeSpan EverydayWarmUp = TimeSpan.FromHours(45);

    public static IReadOnlyList<Scenario> All { get; } =
    [
        Everyday("steady", EverydayDemand.BusyOccupancy, moveEvery: null),
        Everyday("moving", EverydayDemand.BusyOccupancy, moveEvery: EverydayDemand.HotSpotLifetime),
        Everyday("quiet", EverydayDemand.QuietOccupancy, moveEvery: null),
        Cascade("chase", CascadeOrder.Chase),
        Cascade("outward", CascadeOrder.Outward),
    ];

    public static string CascadeNames =>
        string.Join(" and ", All.Where(scenario => scenario.IsCascade).Select(scenario => scenario.Name));

    public static Scenario Named(string name) => All.Single(scenario => scenario.Name == name);

    /// <summary>The motorists of a stays file, in place of made-up ones.</summary>
    public static Scenario Recorded(string fileName, Demand stays) =>
        new(fileName, (_, load, random) => stays.Scaled(load, random))
        {
            Description = $"the stays in {fileName}, as recorded",
            Fresh = new Scenario(fileName, (_, load, random) => stays.Fresh(load, random))
            {
                Description = $"fresh days drawn from the stays in {fileName}",
            },
        };

    private static Scenario Everyday(string name, double occupancy, TimeSpan? moveEvery)
    {
        return new Scenario(name, Draw);

        Demand Draw(DistrictFile file, double load, SeededRandom random)
        {
            Demand demand = EverydayDemand.Draw(file, load * occupancy, EverydayLength, moveEvery, random);
            return demand with { WarmUp = EverydayWarmUp };
        }
    }

    private static Scenario Cascade(string name, CascadeOrder order) =>
        new(name, (file, _, random) => CascadeDemand.Draw(file, order, random)) { IsCascade = true };
}

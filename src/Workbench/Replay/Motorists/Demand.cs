using Kerbside.Pricing.Chance;

namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>Someone who wants to park at one bay, and will walk back to it from any other.</summary>
internal readonly record struct Driver(int Wanted, TimeSpan Arrives, TimeSpan Stays);

/// <summary>Drivers in the order of their arrival, which is measured from <paramref name="Start"/>.</summary>
internal sealed record Demand(DateTimeOffset Start, IReadOnlyList<Driver> Drivers)
{
    private static readonly TimeSpan Jitter = TimeSpan.FromMinutes(15);

    /// <summary>Drivers who come earlier only fill the streets, and are not measured.</summary>
    public TimeSpan WarmUp { get; init; }

    /// <summary>The least total walk, where it is known.</summary>
    public double? OptimumMetres { get; init; }

    /// <summary>More drivers, resampled with up to a quarter of an hour on their arrival; or a random share of them.</summary>
    public Demand Scaled(double load, SeededRandom random)
    {
        int count = (int)Math.Round(Drivers.Count * load);
        IEnumerable<Driver> drivers =
            count <= Drivers.Count
                ? Drivers
                    .Index()
                    .OrderBy(_ => random.NextDouble())
                    .Take(count)
                    .OrderBy(kept => kept.Index)
                    .Select(kept => kept.Item)
                : Drivers.Concat(
                    Enumerable.Range(0, count - Drivers.Count).Select(_ => Shift(Drivers[random.NextIndex(Drivers.Count)]))
                );
        return this with { Drivers = [.. drivers.OrderBy(driver => driver.Arrives)] };

        Driver Shift(Driver driver) =>
            driver with
            {
                Arrives = (driver.Arrives + (Jitter * ((2 * random.NextDouble()) - 1))).Duration(),
            };
    }
}

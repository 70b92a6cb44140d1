using Kerbside.Domain.Districts;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Streets;

namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>Poisson arrivals with log-normal stays of an hour on average, drawn to three hot spots.</summary>
internal static class EverydayDemand
{
    /// <summary>A Monday morning, so that a tariff's paid hours apply.</summary>
    public static readonly DateTime Morning = new(2027, 3, 1, 8, 0, 0);

    private const double Sigma = 0.9;
    private const double HotSpotMetres = 50;

    /// <param name="file">The district.</param>
    /// <param name="fullness">The share of bays that are wanted, on average.</param>
    /// <param name="length">How long drivers go on arriving.</param>
    /// <param name="moveEvery">How often the hot spots are drawn afresh, if ever.</param>
    /// <param name="random">Draws it all.</param>
    public static Demand Draw(DistrictFile file, double fullness, TimeSpan length, TimeSpan? moveEvery, SeededRandom random)
    {
        District district = file.District;
        List<Driver> drivers = [];
        (double[] weights, TimeSpan movesAt) = ([], TimeSpan.Zero);
        for (TimeSpan now = Wait(); now < length; now += Wait())
        {
            if (now >= movesAt)
                (weights, movesAt) = (Weights(district, random), moveEvery is { } every ? movesAt + every : length);
            double normal = Math.Sqrt(2 * random.NextExponential()) * Math.Cos(Math.Tau * random.NextDouble());
            drivers.Add(
                new Driver(
                    random.NextWeighted(weights),
                    now,
                    TimeSpan.FromHours(Math.Exp((Sigma * normal) - (Sigma * Sigma / 2)))
                )
            );
        }

        return new Demand(StartIn(file), drivers);

        TimeSpan Wait() => TimeSpan.FromHours(random.NextExponential() / (fullness * district.Bays.Count));
    }

    public static DateTimeOffset StartIn(DistrictFile file) => new(Morning, file.Zone.GetUtcOffset(Morning));

    private static double[] Weights(District district, SeededRandom random)
    {
        var search = new StreetSearch(district.Graph);
        long[][] walks =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(_ => search.DistancesFrom(district.PointOfBay[random.NextIndex(district.Bays.Count)])),
        ];
        return
        [
            .. district.PointOfBay.Select(point => 1 + (5 * walks.Sum(from => Math.Exp(-from[point] / 1e6 / HotSpotMetres)))),
        ];
    }
}

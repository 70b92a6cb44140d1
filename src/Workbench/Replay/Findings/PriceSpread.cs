using Kerbside.Workbench.Replay.Days;

namespace Kerbside.Workbench.Replay.Findings;

/// <summary>How the hourly rates that motorists locked are spread.</summary>
internal sealed class PriceSpread(Breakdown breakdown)
{
    private readonly KeyValuePair<int, Tally>[] _cheapestFirst = [.. breakdown.ByPrice.OrderBy(group => group.Key)];
    private readonly long _motorists = breakdown.ByPrice.Values.Sum(tally => tally.Motorists);

    public double PercentPayingLess => Percent(breakdown.BySurchargeSign.GetValueOrDefault(-1).Motorists);

    public double PercentPayingMore => Percent(breakdown.BySurchargeSign.GetValueOrDefault(1).Motorists);

    /// <summary>The least rate that this share of motorists did not exceed; zero if nobody parked.</summary>
    public int Percentile(double share)
    {
        long counted = 0;
        foreach ((int price, Tally tally) in _cheapestFirst)
        {
            counted += tally.Motorists;
            if (counted >= share * _motorists)
                return price;
        }

        return 0;
    }

    public double PercentPaying(Func<int, bool> isCounted)
    {
        long counted = _cheapestFirst.Where(group => isCounted(group.Key)).Sum(group => group.Value.Motorists);
        return Percent(counted);
    }

    private double Percent(long motorists) => 100.0 * motorists / Math.Max(1, _motorists);
}

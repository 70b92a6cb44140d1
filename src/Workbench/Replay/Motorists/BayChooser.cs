using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Streets;

namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>How a modelled driver chooses: the least street metres + hourly price × hours stayed × metres per unit.</summary>
internal sealed class BayChooser(District district)
{
    private readonly StreetSearch _search = new(district.Graph);
    private readonly int[][] _baysAt = BaysByPoint(district);

    public static int[][] BaysByPoint(District district)
    {
        ILookup<int, int> bays = Enumerable.Range(0, district.Bays.Count).ToLookup(bay => district.PointOfBay[bay]);
        return [.. Enumerable.Range(0, district.Points.Count).Select(point => bays[point].ToArray())];
    }

    /// <summary>The bay that a driver takes and the walk from it, or null if none is on offer. A tie goes to the nearer.</summary>
    /// <param name="driver">The driver. A bay at a fixed rate is reserved, so only one who wants that very bay may take it.</param>
    /// <param name="posted">Each bay's price, or NaN if it is not on offer.</param>
    /// <param name="ignoresPrices">Whether this driver just takes the nearest.</param>
    public (int Bay, double Metres)? Choose(Driver driver, double[] posted, bool ignoresPrices = false)
    {
        double metresPerUnit = ignoresPrices ? 0 : driver.Stays.TotalHours * district.Tariff.MetresPerUnit;
        double cheapest = double.PositiveInfinity;
        foreach (double price in posted)
            cheapest = price < cheapest ? price : cheapest;

        (int Bay, double Metres)? best = double.IsNaN(posted[driver.Wanted]) ? null : (driver.Wanted, 0);
        double leastCost = best is null ? double.PositiveInfinity : posted[driver.Wanted] * metresPerUnit;
        _search.Start(district.PointOfBay[driver.Wanted]);
        while (_search.Next(out Reach reach) && (reach.Micrometres / 1e6) + (cheapest * metresPerUnit) < leastCost)
        {
            foreach (int bay in _baysAt[reach.Point])
            {
                // Less a tenth of a micrometre, so that rounding does not break a tie.
                double cost = (reach.Micrometres / 1e6) + (posted[bay] * metresPerUnit);
                if (cost < leastCost - 1e-7 && district.Bays[bay].FixedRate is null)
                    (best, leastCost) = ((bay, reach.Micrometres / 1e6), cost);
            }
        }

        return best;
    }
}

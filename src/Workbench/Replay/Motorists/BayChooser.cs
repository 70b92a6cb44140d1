using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Streets;

namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>How a modelled motorist chooses: the least street metres + hourly price × hours stayed × metres per unit.</summary>
internal sealed class BayChooser(District district)
{
    // A tenth of a micrometre, so that rounding does not break a tie.
    private const double TieMetres = 1e-7;

    private readonly StreetSearch _search = new(district.Graph);
    private readonly BaysByPoint _bays = new(district);

    /// <summary>The bay that a motorist takes, or null if none is on offer. A tie goes to the nearer.</summary>
    /// <param name="motorist">A bay at a fixed rate is reserved, so only one who wants that very bay may take it.</param>
    /// <param name="posted">Each bay's price, or NaN if it is not on offer.</param>
    /// <param name="metresPerUnit">How far this motorist will walk to save one minor unit.</param>
    public BayChoice? Choose(Motorist motorist, double[] posted, double metresPerUnit)
    {
        double metresPerRate = motorist.Stay.TotalHours * metresPerUnit;
        double cheapestStay = LowestPrice(posted) * metresPerRate;

        BayChoice? best = null;
        double leastCost = double.PositiveInfinity;
        if (!double.IsNaN(posted[motorist.WantedBay]))
        {
            best = new BayChoice(motorist.WantedBay, WalkMetres: 0);
            leastCost = posted[motorist.WantedBay] * metresPerRate;
        }

        _search.Start(district.PointOfBay[motorist.WantedBay]);
        while (_search.Next(out Reach reach))
        {
            double walk = StreetUnits.ToMetres(reach.Micrometres);
            bool couldBeBetter = walk + cheapestStay < leastCost;
            if (!couldBeBetter)
                break;

            foreach (int bay in _bays.At(reach.Point))
            {
                // A bay that is not on offer costs NaN, and every comparison with NaN is false.
                double cost = walk + (posted[bay] * metresPerRate);
                if (cost < leastCost - TieMetres && district.Bays[bay].FixedRate is null)
                {
                    best = new BayChoice(bay, walk);
                    leastCost = cost;
                }
            }
        }

        return best;
    }

    /// <summary>Infinite if no bay is on offer.</summary>
    private static double LowestPrice(double[] posted)
    {
        double lowest = double.PositiveInfinity;
        foreach (double price in posted)
        {
            if (price < lowest)
                lowest = price;
        }

        return lowest;
    }
}

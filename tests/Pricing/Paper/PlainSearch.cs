using Kerbside.Pricing.Trees;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>
/// The exact chance that the car is at each vertex, with nothing drawn. The prologue is certain, and in the core phase the chance
/// is the share of the live weight at that frontier.
/// </summary>
internal sealed class PlainSearch
{
    private readonly MetricTree _tree;
    private readonly PlainExperts _experts;

    // Null in the core phase.
    private int? _climber;

    public PlainSearch(MetricTree tree, bool[] isSpot, int start, double epsilon)
    {
        _tree = tree;
        _experts = new PlainExperts(tree, isSpot, epsilon);
        _climber = start;
        Climb();
    }

    /// <summary>The odds of TreeSearch's car, at each place of a route.</summary>
    public static double[][] PapersOdds(Cascade cascade, double epsilon) =>
        OddsAlongRoute(cascade, epsilon, search => search.Odds());

    /// <summary>The odds of a car that has the same prologue, and then the cabinets' weights.</summary>
    public static double[][] CabinetsOdds(Cascade cascade, double epsilon) =>
        OddsAlongRoute(cascade, epsilon, search => search.PrologueOdds() ?? search._experts.CabinetsOdds());

    public double[] Odds() => PrologueOdds() ?? _experts.PapersOdds();

    public void Decommission(int spot)
    {
        _experts.Decommission(spot, inCorePhase: _climber is null);
        Climb();
    }

    private static double[][] OddsAlongRoute(Cascade cascade, double epsilon, Func<PlainSearch, double[]> oddsOf)
    {
        var search = new PlainSearch(cascade.Tree, cascade.IsSpot, cascade.Start, epsilon);
        List<double[]> odds = [oddsOf(search)];
        foreach ((int step, int request) in cascade.Requests.Index())
        {
            if (cascade.Decommissions(step))
                search.Decommission(request);
            odds.Add(oddsOf(search));
        }

        return [.. odds];
    }

    private double[]? PrologueOdds()
    {
        if (_climber is not { } car)
            return null;

        double[] odds = new double[_tree.Count];
        odds[car] = 1;
        return odds;
    }

    private void Climb()
    {
        while (_climber is { } car && !_experts.IsInCommission(car))
            _climber = car == 0 ? null : _tree.ParentOf(car);
    }
}

using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Streets;
using Kerbside.Pricing.Trees;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>The paper's GroveMatch, with the paper's α and ε, posted as unrounded and unclipped prices. It knows no departures.</summary>
internal sealed class GroveMatchPrices : IPriceBoard
{
    private readonly District _district;
    private readonly GroveMatch _match;
    private readonly int[] _vertexOfBay;
    private readonly bool[] _taken;
    private int _free;

    public GroveMatchPrices(District district)
    {
        if (district.Streets.Count != district.Points.Count - 1 || district.Bays.Any(bay => bay.FixedRate is not null))
        {
            throw new InputException(
                $"grovematch needs streets without loops and no fixed rates, and district '{district.Id}' has some"
            );
        }

        var spanning = SpanningTree.Grow(district.Graph);
        (MetricTree tree, var random) = (spanning.Tree, new SeededRandom(district.Seed));
        IEnumerable<int> belowRoot = Enumerable.Range(1, tree.Count - 1);
        long depth = belowRoot.Max(vertex => tree.Distance(0, vertex));
        long shortestEdge = belowRoot.Min(vertex => tree.Distance(vertex, tree.ParentOf(vertex)));
        (double alpha, double epsilon) = GroveMatch.PaperSettings(district.Bays.Count, (double)depth / shortestEdge);
        int[][] baysAt = BayChooser.BaysByPoint(district);
        _match = new GroveMatch(
            Grove.Build(tree, alpha, random),
            [.. spanning.PointAt.Select(point => baysAt[point].Length)],
            epsilon,
            random
        );
        _vertexOfBay = [.. district.PointOfBay.Select(point => spanning.PointAt.IndexOf(point))];
        (_district, _taken, _free) = (district, new bool[district.Bays.Count], district.Bays.Count);
    }

    public void Tick(TimeSpan now) { }

    public void Park(int bay, Driver driver)
    {
        if (_match.Match(_vertexOfBay[driver.Wanted]) != _vertexOfBay[bay])
            throw new InvalidOperationException("A driver who saw GroveMatch's prices did not make its choice.");
        (_taken[bay], _free) = (true, _free - 1);
    }

    public void Leave(int bay) => throw new NotSupportedException("No car leaves in a search instance.");

    public void Post(TimeSpan now, double[] posted)
    {
        IReadOnlyList<long?>? prices = _free > 0 ? _match.Partition().Prices() : null;
        for (int bay = 0; bay < posted.Length; bay++)
        {
            posted[bay] = _taken[bay]
                ? double.NaN
                : _district.Tariff.Base.MinorUnits + (prices![_vertexOfBay[bay]] / 1e6 / _district.Tariff.MetresPerUnit)
                    ?? double.NaN;
        }
    }
}

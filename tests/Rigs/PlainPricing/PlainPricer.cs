using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Stages;
using Kerbside.Pricing.Streets;

namespace Kerbside.Tests.Rigs.PlainPricing;

/// <summary>
/// Trimmed TreeMatch as it is described, slowly: tables of all distances, a recursive partition, and constraints applied until
/// none is broken. It shares only the drawing of the tree, the grove and the clocks with the real pricer, and those are pinned.
/// </summary>
internal sealed class PlainPricer
{
    private readonly District _district;
    private readonly PlainGaps _gaps;
    private readonly PlainLeaders _leaders;
    private readonly int[] _vertices;
    private readonly int[] _vertexOfBay;
    private readonly long[][] _treeDistances;
    private readonly long _stepMicrometres;

    public PlainPricer(District district)
    {
        SpanningTree spanning = PricingPlan.GrowTree(district, new Landmarks(district.Graph));
        var random = new SeededRandom(district.Seed);
        var grove = Grove.Build(spanning.Tree, district.Pricing.Alpha, random);

        _district = district;
        _stepMicrometres = district.Tariff.StepLength.Micrometres;
        _vertices = [.. Enumerable.Range(0, grove.Tree.Count)];
        _vertexOfBay = [.. district.PointOfBay.Select(point => spanning.PointAt.IndexOf(point))];
        _gaps = new PlainGaps(district);
        _leaders = new PlainLeaders(grove, _vertexOfBay, district.Pricing.Epsilon, random);
        _treeDistances = new long[_vertices.Length][];
        foreach (int from in _vertices)
            _treeDistances[from] = [.. _vertices.Select(to => grove.Tree.Distance(from, to))];
    }

    public int?[] Prices(bool[] taken, int[] averages)
    {
        Policy policy = _district.Pricing.Policy;
        int[] freeBays = [.. Enumerable.Range(0, taken.Length).Where(bay => !taken[bay])];
        HashSet<int> freeVertices = [.. freeBays.Select(bay => _vertexOfBay[bay])];

        long[] demand = new long[_vertices.Length];
        if (policy is Policy.Trimmed or Policy.Demand)
        {
            foreach (int bay in freeBays)
                demand[_vertexOfBay[bay]] = DemandSteps(bay, taken, averages);
        }

        LowerToEnvelope(demand, freeVertices);

        long[] steered = [.. demand];
        if (policy is Policy.Trimmed or Policy.TreeMatch && freeVertices.Count > 0)
            Steer(steered, freeVertices);

        int?[] prices = new int?[taken.Length];
        foreach (int bay in freeBays)
            prices[bay] = Price(demand[_vertexOfBay[bay]], steered[_vertexOfBay[bay]]);
        return prices;
    }

    /// <summary>In micrometres.</summary>
    public long Gap(int bay, bool[] taken) => _gaps.Of(bay, taken);

    private long DemandSteps(int bay, bool[] taken, int[] averages)
    {
        long highestAverage = averages.Where((_, other) => _vertexOfBay[other] == _vertexOfBay[bay]).Max();
        decimal halfGap = 0.5m * Gap(bay, taken) / _stepMicrometres;
        return highestAverage + (long)Math.Round(halfGap, MidpointRounding.AwayFromZero);
    }

    /// <summary>Lowers rates until a driver at a free vertex strictly prefers it to any other.</summary>
    private void LowerToEnvelope(long[] steps, HashSet<int> freeVertices)
    {
        bool hasChanged = true;
        while (hasChanged)
        {
            hasChanged = false;
            foreach (int own in freeVertices)
            {
                foreach (int rival in freeVertices)
                {
                    while (Tempts(rival, from: own, intended: own, steps))
                    {
                        steps[own]--;
                        hasChanged = true;
                    }
                }
            }
        }
    }

    /// <summary>Raises rates until a driver at any vertex strictly prefers its leader.</summary>
    private void Steer(long[] steps, HashSet<int> freeVertices)
    {
        int[] leaders = [.. _vertices.Select(vertex => _leaders.Of(vertex, freeVertices))];
        bool hasChanged = true;
        while (hasChanged)
        {
            hasChanged = false;
            foreach (int vertex in _vertices)
            {
                foreach (int rival in freeVertices)
                {
                    while (Tempts(rival, from: vertex, intended: leaders[vertex], steps))
                    {
                        steps[rival]++;
                        hasChanged = true;
                    }
                }
            }
        }
    }

    private bool Tempts(int rival, int from, int intended, long[] steps) =>
        rival != intended && Cost(from, rival, steps) <= Cost(from, intended, steps);

    private long Cost(int from, int to, long[] steps) => _treeDistances[from][to] + (steps[to] * _stepMicrometres);

    private int Price(long demandSteps, long steeredSteps)
    {
        Tariff tariff = _district.Tariff;
        long steps = steeredSteps;
        if (_district.Pricing.Policy == Policy.Trimmed)
        {
            long trimSteps = _district.Pricing.Trim.MinorUnits / tariff.Step.MinorUnits;
            steps = Math.Min(steps, demandSteps + trimSteps);
        }

        return (int)Math.Min(tariff.Max.MinorUnits, tariff.Base.MinorUnits + (steps * tariff.Step.MinorUnits));
    }
}

using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Counts;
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

    /// <param name="taken">By bay.</param>
    /// <param name="averages">By bay.</param>
    /// <param name="counts">By cabinet. Only <c>adaptive</c> needs them.</param>
    public int?[] Prices(bool[] taken, int[] averages, params HeardCounts[] counts)
    {
        var totals = new PlainCounts(_district, counts);
        Policy policy = _district.Pricing.Policy;
        int[] freeBays = [.. Enumerable.Range(0, taken.Length).Where(bay => !taken[bay])];
        HashSet<int> freeVertices = [.. freeBays.Select(bay => _vertexOfBay[bay])];

        long[] demand = new long[_vertices.Length];
        if (policy is Policy.Trimmed or Policy.Demand)
        {
            foreach (int bay in freeBays)
                demand[_vertexOfBay[bay]] = DemandSteps(bay, taken, averages);
        }
        else if (policy is Policy.Adaptive)
        {
            foreach (int bay in freeBays)
                demand[_vertexOfBay[bay]] = WeightedDemandSteps(bay, taken, averages, totals);
        }

        LowerToEnvelope(demand, freeVertices);

        long[] steered = [.. demand];
        if (policy is Policy.Trimmed or Policy.TreeMatch && freeVertices.Count > 0)
            Steer(steered, freeVertices, _vertices);
        else if (policy is Policy.Adaptive && freeVertices.Count > 0)
            Steer(steered, freeVertices, _vertexOfBay);

        int?[] prices = new int?[taken.Length];
        foreach (int bay in freeBays)
            prices[bay] = Price(demand[_vertexOfBay[bay]], steered[_vertexOfBay[bay]], totals);
        return prices;
    }

    /// <summary>In micrometres.</summary>
    public long Gap(int bay, bool[] taken) => _gaps.Of(bay, taken);

    private long DemandSteps(int bay, bool[] taken, int[] averages)
    {
        long highestAverage = BaysBeside(bay).Max(other => averages[other]);
        decimal halfGap = 0.5m * Gap(bay, taken) / _stepMicrometres;
        return highestAverage + (long)Math.Round(halfGap, MidpointRounding.AwayFromZero);
    }

    private long WeightedDemandSteps(int bay, bool[] taken, int[] averages, PlainCounts totals)
    {
        decimal turnover = BaysBeside(bay).Max(totals.TurnoverOf);
        decimal averageMicrometres = BaysBeside(bay).Max(other => averages[other]) * _stepMicrometres;
        decimal micrometres = turnover * ((0.5m * Gap(bay, taken)) + (0.75m * averageMicrometres));
        return (long)Math.Floor(micrometres / _stepMicrometres);
    }

    /// <summary>The bays at the same vertex, this one included.</summary>
    private IEnumerable<int> BaysBeside(int bay) =>
        Enumerable.Range(0, _vertexOfBay.Length).Where(other => _vertexOfBay[other] == _vertexOfBay[bay]);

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

    /// <summary>Raises rates until a driver at any of the steered vertices strictly prefers its leader.</summary>
    private void Steer(long[] steps, HashSet<int> freeVertices, int[] steeredVertices)
    {
        int[] leaders = [.. _vertices.Select(vertex => _leaders.Of(vertex, freeVertices))];
        bool hasChanged = true;
        while (hasChanged)
        {
            hasChanged = false;
            foreach (int vertex in steeredVertices)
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

    private int Price(long demandSteps, long steeredSteps, PlainCounts totals)
    {
        Tariff tariff = _district.Tariff;
        long steps = steeredSteps;
        if (_district.Pricing.Policy == Policy.Trimmed)
        {
            long trimSteps = _district.Pricing.Trim.MinorUnits / tariff.Step.MinorUnits;
            steps = Math.Min(steps, demandSteps + trimSteps);
        }
        else if (_district.Pricing.Policy == Policy.Adaptive)
        {
            steps = Math.Min(steps, demandSteps + totals.TrimSteps()) - totals.DiscountSteps();
        }

        return (int)Math.Min(tariff.Max.MinorUnits, tariff.Base.MinorUnits + (steps * tariff.Step.MinorUnits));
    }
}

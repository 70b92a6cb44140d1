using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Stages;

/// <summary>Sets each free vertex's demand rate to half its gap plus its average, and lowers it to the envelope.</summary>
internal sealed class DemandStage(PricingInputs inputs)
{
    private readonly GapMeter _gaps = inputs.Gaps;
    private readonly long _stepMicrometres = inputs.Plan.StepMicrometres;
    private readonly Envelope _envelope = new(inputs.Plan.Tree, inputs.Plan.StepMicrometres);
    private readonly int[] _freeVertices = new int[inputs.Plan.Tree.Count];

    public void Run(RateTable rates)
    {
        int[] pointAt = inputs.Plan.PointAt;
        int[] averages = inputs.Averages;
        long[] demand = rates.Demand;
        foreach (int vertex in FindFreeVertices())
            demand[vertex] = HalfGapInSteps(pointAt[vertex]) + averages[vertex];

        _envelope.Lower(inputs.FreeBays, demand);
    }

    public IReadOnlyList<RatePart> Explain(RateTable rates, int vertex)
    {
        long demandNow = HalfGapInSteps(inputs.Plan.PointAt[vertex]);
        return rates.Explain(vertex, demandNow, inputs.Averages[vertex]);
    }

    /// <summary>To the nearest step.</summary>
    private long HalfGapInSteps(int point) => (_gaps.GapOfFreeBay(point) + _stepMicrometres) / (2 * _stepMicrometres);

    /// <summary>In the order of their points, which is how the gaps lie in memory.</summary>
    private ReadOnlySpan<int> FindFreeVertices()
    {
        int[] freeBays = inputs.FreeBays;
        int[] found = _freeVertices;
        int count = 0;
        foreach (int vertex in inputs.Plan.VertexOf)
        {
            // The next vertex overwrites one that is not free.
            found[count] = vertex;
            count += Branchless.OneIf(freeBays[vertex] > 0);
        }

        return found.AsSpan(0, count);
    }
}

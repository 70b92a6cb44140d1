using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Stages;

/// <summary>Sets each free vertex's demand rate from its gap and its average, and lowers it to the envelope.</summary>
/// <param name="inputs">What is priced.</param>
/// <param name="weighsTurnover">
/// If not, the rate is half the gap plus the average. If so, it is half the gap plus three quarters of the average, times the
/// turnover factor, rounded down.
/// </param>
internal sealed class DemandStage(PricingInputs inputs, bool weighsTurnover = false)
{
    private const long GapQuarters = 2;
    private const long AverageQuarters = 3;
    private const long Quarters = 4;
    private const long Tenths = 10;

    private readonly GapMeter _gaps = inputs.Gaps;
    private readonly long _stepMicrometres = inputs.Plan.StepMicrometres;
    private readonly Envelope _envelope = new(inputs.Plan.Tree, inputs.Plan.StepMicrometres);
    private readonly int[] _freeVertices = new int[inputs.Plan.Tree.Count];

    public void Run(RateTable rates)
    {
        if (weighsTurnover)
            SetWeightedRates(rates.Demand);
        else
            SetRates(rates.Demand);
        _envelope.Lower(inputs.FreeBays, rates.Demand);
    }

    public IReadOnlyList<RatePart> Explain(RateTable rates, int vertex)
    {
        int point = inputs.Plan.PointAt[vertex];
        long demandNow = HalfGapInSteps(point);
        long average = inputs.Averages[vertex];
        if (!weighsTurnover)
            return rates.Explain(vertex, demandNow, average);

        long demandAverage = average * AverageQuarters / Quarters;
        long weighted = WeightedRate(point, average, inputs.TurnoverTenths[vertex]);
        return rates.Explain(vertex, demandNow, demandAverage, turnover: weighted - demandNow - demandAverage);
    }

    private void SetRates(long[] demand)
    {
        int[] pointAt = inputs.Plan.PointAt;
        int[] averages = inputs.Averages;
        foreach (int vertex in FindFreeVertices())
            demand[vertex] = HalfGapInSteps(pointAt[vertex]) + averages[vertex];
    }

    private void SetWeightedRates(long[] demand)
    {
        int[] pointAt = inputs.Plan.PointAt;
        int[] averages = inputs.Averages;
        int[] turnoverTenths = inputs.TurnoverTenths;
        foreach (int vertex in FindFreeVertices())
            demand[vertex] = WeightedRate(pointAt[vertex], averages[vertex], turnoverTenths[vertex]);
    }

    /// <summary>To the nearest step.</summary>
    private long HalfGapInSteps(int point) => (_gaps.GapOfFreeBay(point) + _stepMicrometres) / (2 * _stepMicrometres);

    private long WeightedRate(int point, long average, long turnoverTenths)
    {
        long fromGap = GapQuarters * turnoverTenths * _gaps.GapOfFreeBay(point) / _stepMicrometres;
        long fromAverage = AverageQuarters * turnoverTenths * average;
        return (fromGap + fromAverage) / (Quarters * Tenths);
    }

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

using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Stages;

/// <summary>
/// What the stages of one repricing produce, by vertex of the plan's tree. Rates are in whole steps above the base, because
/// rounding afterwards would undo the steering. Only those of vertices with a free bay mean anything.
/// </summary>
internal sealed class RateTable(int vertexCount)
{
    private const long Untrimmed = int.MaxValue;

    /// <summary>The demand rates, after the envelope. They stay at zero under a policy that has none.</summary>
    public long[] Demand { get; } = new long[vertexCount];

    /// <summary>The demand rates, raised by steering.</summary>
    public long[] Steered { get; } = new long[vertexCount];

    /// <summary>The vertex that each is steered to, if <see cref="HasLeaders"/>.</summary>
    public int[] Leaders { get; } = new int[vertexCount];

    public bool HasLeaders { get; set; }

    /// <summary>The most that steering may add.</summary>
    public long TrimSteps { get; set; } = Untrimmed;

    /// <summary>The rate of a vertex. It is bounded, so that turning it into money cannot overflow.</summary>
    public long StepsAt(int vertex)
    {
        long trimmed = Branchless.Min(Steered[vertex], Demand[vertex] + TrimSteps);
        return Math.Min(trimmed, int.MaxValue);
    }

    public void ClearSteering()
    {
        Demand.CopyTo(Steered, 0);
        HasLeaders = false;
    }

    /// <summary>The parts of a vertex's rate, given those that its demand rate had before the envelope.</summary>
    public IReadOnlyList<RatePart> Explain(int vertex, long demandNow = 0, long demandAverage = 0, long? turnover = null) =>
        RatePart.OfEveryStage(
            demandNow,
            demandAverage,
            turnover,
            envelope: Demand[vertex] - demandNow - demandAverage - (turnover ?? 0),
            steering: Steered[vertex] - Demand[vertex],
            trim: StepsAt(vertex) - Steered[vertex]
        );
}

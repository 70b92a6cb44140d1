namespace Kerbside.Pricing.Stages;

/// <summary>What one stage of pricing adds to a bay's rate, in whole steps, and its name in an explanation.</summary>
internal readonly record struct RatePart(string Name, long Steps)
{
    public static IReadOnlyList<RatePart> AllZero { get; } = OfEveryStage(0, 0, 0, 0, 0);

    /// <summary>The parts that every policy reports, whether or not it runs their stages.</summary>
    public static IReadOnlyList<RatePart> OfEveryStage(
        long demandNow,
        long demandAverage,
        long envelope,
        long steering,
        long trim
    )
    {
        return
        [
            new("demandNow", demandNow),
            new("demandAverage", demandAverage),
            new("envelope", envelope),
            new("steering", steering),
            new("trim", trim),
        ];
    }
}

namespace Kerbside.Pricing.Stages;

/// <summary>What one stage of pricing adds to a bay's rate, in whole steps, and its name in an explanation.</summary>
internal readonly record struct RatePart(string Name, long Steps)
{
    public static IReadOnlyList<RatePart> AllZero { get; } = OfEveryStage(0, 0, turnover: null, 0, 0, 0);

    /// <summary>
    /// The parts that every policy reports, whether or not it runs their stages, and the turnover if it has one.
    /// </summary>
    public static IReadOnlyList<RatePart> OfEveryStage(
        long demandNow,
        long demandAverage,
        long? turnover,
        long envelope,
        long steering,
        long trim
    )
    {
        RatePart[] ofTurnover = turnover is { } steps ? [new("turnover", steps)] : [];
        return
        [
            new("demandNow", demandNow),
            new("demandAverage", demandAverage),
            .. ofTurnover,
            new("envelope", envelope),
            new("steering", steering),
            new("trim", trim),
        ];
    }
}

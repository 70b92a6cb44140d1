namespace Kerbside.Pricing.Counts;

/// <summary>What one cabinet publishes of the cars at its bays. The counts fade, with a time constant of half an hour.</summary>
/// <param name="Arrivals">Cars that were seen to come.</param>
/// <param name="Departures">Cars that were seen to go.</param>
/// <param name="SurchargeSteps">The steps above the base that those arrivals locked in all, before any discount.</param>
/// <param name="TurnoverTenths">The factor on its bays' demand rates, in tenths.</param>
public readonly record struct StayCounts(int Arrivals, int Departures, int SurchargeSteps, int TurnoverTenths)
{
    internal const int MaxCount = 999_999;
    internal const int MaxTurnoverTenths = 999;

    /// <summary>Whether each number is within the bounds that keep pricing exact.</summary>
    public bool IsValid =>
        Arrivals is >= 0 and <= MaxCount
        && Departures is >= 0 and <= MaxCount
        && SurchargeSteps >= 0
        && TurnoverTenths is >= 0 and <= MaxTurnoverTenths;
}

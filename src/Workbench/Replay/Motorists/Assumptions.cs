namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>What a replay assumes of drivers and sensors. The defaults are the ones that suit prices best.</summary>
internal sealed record Assumptions
{
    /// <summary>The share of motorists who just take the nearest bay.</summary>
    public double IgnoringShare { get; init; }

    /// <summary>The share who see every price before they choose. The rest cruise, and see a price only beside its bay.</summary>
    public double GuidedShare { get; init; } = 1;

    /// <summary>Null if everyone weighs a price as the tariff says.</summary>
    public TimeWorth? TimeWorth { get; init; }

    /// <summary>How long before arriving a guided motorist chooses.</summary>
    public TimeSpan ChoosesAhead { get; init; }

    /// <summary>How long prices take to learn that a car has come or gone.</summary>
    public TimeSpan SensorDelay { get; init; }
}

using Kerbside.Platform.Config;

namespace Kerbside.Hardware.Sensors;

/// <summary>Where a measurement starts and stops meaning a car, in the sensor's own unit.</summary>
/// <param name="Threshold">A reading past this is a car.</param>
/// <param name="Hysteresis">How far back past the threshold the reading must go before the car has left.</param>
internal sealed record TriggerLevels(int Threshold, int Hysteresis)
{
    private const int LowestThreshold = 10;
    private const int HighestThreshold = 2000;

    /// <summary>Reads <c>threshold</c> and <c>hysteresis</c>. The default hysteresis keeps its share of the threshold.</summary>
    public static TriggerLevels Read(ConfigTable table, TriggerLevels defaults)
    {
        int threshold = table.Whole("threshold", LowestThreshold, HighestThreshold) ?? defaults.Threshold;
        int defaultHysteresis = Math.Max(1, defaults.Hysteresis * threshold / defaults.Threshold);
        int hysteresis = table.Whole("hysteresis", 1, threshold - 1) ?? defaultHysteresis;
        return new TriggerLevels(threshold, hysteresis);
    }

    public string Describe() => $"threshold {Threshold}, hysteresis {Hysteresis}";
}

namespace Kerbside.Hardware.Sensors;

/// <summary>How seldom and how often any bay of a board may change before its sensor is reported.</summary>
internal sealed record SensorLimits(TimeSpan SuspectAfter, int MaxChangesPerMinute);

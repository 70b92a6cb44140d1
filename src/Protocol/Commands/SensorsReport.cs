namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>sensors</c>.</summary>
/// <param name="Sensors">One for each bay that is sensed.</param>
public sealed record SensorsReport(IReadOnlyList<SensorEntry> Sensors);

namespace Kerbside.Domain.Boards;

/// <summary>What is connected to a board.</summary>
/// <param name="Sensors">One for each bay that is sensed.</param>
/// <param name="Parts">Every part once, multiplexers and displays too.</param>
/// <param name="ChipAddresses">The address of every chip on a bus, once.</param>
/// <param name="TopicFilters">The MQTT topics on which its sensors report, if any do.</param>
/// <param name="IsSimulated">Whether its hardware is emulated.</param>
public sealed record BoardDescription(
    IReadOnlyList<SensorDescription> Sensors,
    IReadOnlyList<BoardPart> Parts,
    IReadOnlyList<string> ChipAddresses,
    IReadOnlyList<string> TopicFilters,
    bool IsSimulated
);

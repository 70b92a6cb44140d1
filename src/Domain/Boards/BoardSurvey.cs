namespace Kerbside.Domain.Boards;

/// <summary>All that a board has to say at one instant.</summary>
/// <param name="Sensors">One for each bay that is sensed.</param>
/// <param name="Faults">Each once, those of sensors included.</param>
/// <param name="Baselines">What sensors have learned of their empty bays, by bay.</param>
/// <param name="IsRechecking">Whether some bus that is not blocked has yet to finish the last recheck.</param>
public sealed record BoardSurvey(
    IReadOnlyList<SensorStatus> Sensors,
    IReadOnlyList<Fault> Faults,
    IReadOnlyDictionary<string, FieldBaseline> Baselines,
    bool IsRechecking
);

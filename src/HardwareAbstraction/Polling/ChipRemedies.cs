using Kerbside.Hardware.Buses;

namespace Kerbside.Hardware.Polling;

/// <summary>What a technician should try for each way in which a driver can fail.</summary>
/// <param name="NoAnswer">For any error but the two below.</param>
/// <param name="Slow">For a <see cref="SlowChipException"/>.</param>
/// <param name="WrongAnswer">For a <see cref="ChipException"/>.</param>
internal sealed record ChipRemedies(string NoAnswer, string Slow, string WrongAnswer)
{
    /// <summary>For a part on a short cable from the board.</summary>
    public static ChipRemedies Wired { get; } =
        new(
            NoAnswer: "check its power, address and cable",
            Slow: "check its cable's length and pull-ups, or replace it",
            WrongAnswer: "check its power supply, or replace it"
        );
}

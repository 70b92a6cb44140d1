using Kerbside.CabinetMachine.Saved;
using Kerbside.Domain.Boards;

namespace Kerbside.CabinetMachine.Reports;

/// <summary>Words the state and the faults of a sensor that sends reports.</summary>
internal static class ReportStatus
{
    private const string HeardRemedy =
        "wait for its next report, or cover it; if that brings no reading, check the model, path and values in its [[bay]]";

    /// <summary>Fills in what the board cannot know.</summary>
    public static SensorStatus Complete(SensorStatus surveyed, ReportingBay bay, TimeSpan now)
    {
        SensorMemory memory = bay.Keeper.Memory;
        return surveyed with
        {
            Occupancy = bay.OccupancyAt(now),
            Raw = memory.Raw,
            UnchangedFor = memory.IsTaken is null ? TimeSpan.Zero : now - memory.ChangedAt,
            InvalidReadings = bay.MalformedReports,
            Reception = new Reception(memory.HeardAt, bay.FramesLost, bay.Ignored.Count, memory.Telemetry ?? new Telemetry()),
            Fault = FaultsOf(bay, now).FirstOrDefault(),
        };
    }

    public static IEnumerable<Fault> FaultsOf(ReportingBay bay, TimeSpan now)
    {
        if (ReadingFault(bay, now) is { } fault)
            yield return fault;
        if (bay.Keeper.Memory.Telemetry?.IsBatteryLow == true)
            yield return FaultOf(bay, Fault.LowBattery, "change the battery, or the sensor, before it falls silent");
    }

    private static Fault? ReadingFault(ReportingBay bay, TimeSpan now)
    {
        ReportTerms terms = bay.Sensor.Reporting!;
        SensorMemory memory = bay.Keeper.Memory;
        if (!bay.Feed.IsUp)
            return null;
        if (bay.UnavailableOn is { } topic)
            return FaultOf(bay, $"{topic} says that it is not available", "check its power, and the program that publishes it");
        if (memory.IsTaken is null && (memory.HeardAt is not null || bay.MalformedReports > 0))
            return FaultOf(bay, "it is heard, but has no reading that counts", HeardRemedy);
        if (memory.IsTaken is null)
            return FaultOf(bay, "it has sent no reading yet", $"cover it to make it send one; {terms.SilentRemedy}");
        if (bay.IsOverdue(now))
            return FaultOf(bay, $"it has sent no reading for {Words(terms.LongestSilence!.Value)}", terms.SilentRemedy);
        if (now - memory.ChangedAt >= terms.SuspectAfter)
            return FaultOf(bay, $"suspect: unchanged for {Words(terms.SuspectAfter)}", "look for an abandoned car, or debris");
        return null;
    }

    private static string Words(TimeSpan length) =>
        length.TotalHours >= 2 ? $"{length.TotalHours:0.#} hours" : $"{length.TotalSeconds:0} seconds";

    private static Fault FaultOf(ReportingBay bay, string problem, string remedy) =>
        new(bay.Sensor.Part, bay.Sensor.Address, problem, remedy, bay.Sensor.Bay);
}

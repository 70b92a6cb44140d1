using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Collecting;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Events;

/// <summary>Says in words how much a collector has of each cabinet's events.</summary>
internal static class CompletenessText
{
    private const int MostSpansListed = 20;

    /// <summary>Prints a line for each cabinet, and for each span that is gone.</summary>
    /// <param name="report">The cabinets that have been heard.</param>
    /// <param name="access">Limits it to one district, and names the cabinets that should have been heard.</param>
    /// <param name="terminal">Where.</param>
    public static void Say(IReadOnlyDictionary<CabinetName, Completeness> report, FleetAccess access, Terminal terminal)
    {
        District? district = access.File?.District;
        IEnumerable<CabinetName> expected =
            district?.Segments.Select(segment => new CabinetName(district.Id, segment.Cabinet)) ?? [];
        CabinetName[] names = InOrder(report.Keys.Union(expected), access);
        if (names.Length == 0)
            terminal.Say("No cabinet has been heard that says how many events it has.");

        var clock = ReadableClock.Of(access.File);
        var unheard = new Completeness(IsNumbered: null, Held: 0, Lacking: 0, Lost: []);
        foreach (string line in names.SelectMany(name => LinesOf(name, report.GetValueOrDefault(name, unheard), clock)))
            terminal.Say(line);
    }

    /// <summary>Remarks only on the cabinets whose events are known to have gaps.</summary>
    public static void WarnOfGaps(IReadOnlyDictionary<CabinetName, Completeness> report, FleetAccess access, Terminal terminal)
    {
        var clock = ReadableClock.Of(access.File);
        IEnumerable<CabinetName> withGaps = report.Keys.Where(name => report[name].Lacking + report[name].Lost.Count > 0);
        foreach (string line in InOrder(withGaps, access).SelectMany(name => LinesOf(name, report[name], clock)))
            terminal.Remark(line);
    }

    public static IEnumerable<string> LinesOf(CabinetName name, Completeness cabinet, ReadableClock clock)
    {
        yield return $"{name}: {VerdictOn(cabinet)}";
        if (cabinet.Lost.Count > MostSpansListed)
            yield return $"  and {Wording.Count(cabinet.Lost.Count - MostSpansListed, "span")} before these";

        foreach (LostSpan span in cabinet.Lost.TakeLast(MostSpansListed))
            yield return $"  gone for good: {NumbersOf(span)}{TimesOf(span, clock)}";
    }

    private static CabinetName[] InOrder(IEnumerable<CabinetName> names, FleetAccess access) =>
        [
            .. names
                .Where(name => access.DistrictId is null || name.District == access.DistrictId)
                .OrderBy(name => $"{name}", StringComparer.Ordinal),
        ];

    private static string VerdictOn(Completeness cabinet)
    {
        string held = Wording.Count(cabinet.Held, "event");
        string obstacle = cabinet.Obstacle ?? "they have not come yet";
        if (cabinet.Lacking > 0)
            return $"incomplete; has {held}, and lacks at least {cabinet.Lacking}: {obstacle}";
        if (cabinet.IsNumbered is null)
            return "unknown; its health, which names its last event, has not been heard";
        if (cabinet.IsNumbered == false)
            return "unknown; its release does not number its events";
        if (cabinet.HasMoreUnread)
            return $"unknown; has {held}, but the cabinet cannot read its disk, which may hold more";
        if (cabinet.Lost.Any(span => span.Count is not null))
            return $"incomplete; has {held}, and the rest are gone for good";
        if (cabinet.Lost.Count > 0)
            return $"complete as far as can be known; has {held}";

        return $"complete; has {held}";
    }

    private static string NumbersOf(LostSpan span)
    {
        if (span.Count is null)
            return $"any events from {span.First} on, where its card was replaced or lost its records";

        string last = span.Count > 1 ? $" to {span.First.Count + span.Count - 1}" : "";
        string earlier = span.First.Count == 1 ? " and any before" : "";
        return $"{Wording.Count(span.Count.Value, "event")}, {span.First}{last}{earlier}";
    }

    private static string TimesOf(LostSpan span, ReadableClock clock)
    {
        return TimeOf("after", span.After) + TimeOf("before", span.Before);

        string TimeOf(string preposition, long? milliseconds) =>
            EpochMilliseconds.ToTime(milliseconds) is { } time ? $", {preposition} {clock.ToSecond(time)}" : "";
    }
}

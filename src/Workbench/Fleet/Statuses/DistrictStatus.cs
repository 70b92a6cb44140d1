using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Protocol.Reports;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Watching;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Statuses;

/// <summary>A district's cabinets at one moment, as <c>status</c> prints them.</summary>
/// <param name="cabinets">Worst first.</param>
/// <param name="linkTrouble">Why the broker is out of reach, if it is.</param>
/// <param name="file">The best that is at hand for the streets' names.</param>
/// <param name="clock">The district's.</param>
internal sealed class DistrictStatus(CabinetView[] cabinets, string? linkTrouble, DistrictFile? file, ReadableClock clock)
{
    private const string None = "-";

    private static readonly string[] Headings = ["Cabinet", "Street", "Severity", "Status", "Version", "File", "Trouble"];

    private readonly CabinetView[] _inDistrict = [.. cabinets.Where(cabinet => !cabinet.IsRetired)];
    private readonly Dictionary<string, string> _streets = CabinetStreets.Of(file);

    public Severity Worst => _inDistrict.FirstOrDefault()?.Severity ?? Severity.Ok;

    /// <summary>Equal for two moments that would print the same table. Counters that move with every car are not in it.</summary>
    public string Fingerprint => string.Join('\n', Rows().SelectMany(row => row).Concat(Summary()));

    public StatusOutput ToOutput()
    {
        string severity = linkTrouble is null ? EnumNames.Of(Worst) : StatusOutput.UnknownSeverity;
        return new StatusOutput(severity, FleetCounts.Of(_inDistrict), [.. cabinets.Select(EntryOf)]);

        StatusEntry EntryOf(CabinetView cabinet) =>
            new(CabinetSummary.Of(cabinet)) { Version = cabinet.Version, Street = _streets.GetValueOrDefault(cabinet.Id) };
    }

    public void PrintTable(Terminal terminal)
    {
        string[][] rows = [.. Rows()];
        if (rows.Length > 0)
            terminal.Say(Headings, rows);
        foreach (string line in Summary())
            terminal.Say(line);
    }

    private IEnumerable<string[]> Rows() => cabinets.Where(cabinet => cabinet.IsSeen).Select(RowOf);

    private IEnumerable<string> Summary()
    {
        string[] unseen = [.. _inDistrict.Where(cabinet => !cabinet.IsSeen).Select(cabinet => cabinet.Id)];
        if (unseen.Length > 0)
            yield return $"Never seen by this broker: {Wording.List(unseen)}.";
        if (linkTrouble is not null)
        {
            yield return $"This is out of date: {linkTrouble}";
            yield break;
        }

        foreach (string line in new RolloutSummary([.. _inDistrict.Where(cabinet => cabinet.IsSeen)], clock).Lines())
            yield return line;

        int retiredCount = cabinets.Length - _inDistrict.Length;
        string retired = retiredCount == 0 ? "" : $" Retired: {retiredCount} more.";
        yield return $"{FleetCounts.Of(_inDistrict)}{retired}";
    }

    private string[] RowOf(CabinetView cabinet) =>
        [
            cabinet.Id,
            _streets.GetValueOrDefault(cabinet.Id, None),
            EnumNames.Of(cabinet.Severity),
            cabinet.Status ?? None,
            cabinet.Version ?? None,
            cabinet.DistrictHash ?? None,
            string.Join("; ", NotesOn(cabinet)),
        ];

    private IEnumerable<string> NotesOn(CabinetView cabinet)
    {
        int unknown = cabinet.Bays.Count(bay => bay == BayState.Unknown);
        if (cabinet.IsInService && unknown > 0)
            yield return $"{unknown} of {Wording.Count(cabinet.Bays.Count, "bay")} not sensed";

        foreach (string trouble in cabinet.Troubles)
            yield return trouble;

        if (!cabinet.IsOnline && EpochMilliseconds.ToTime(cabinet.Health?.Excerpt.Time) is { } time)
            yield return $"its last health is from {clock.ToMinute(time)}";
        if (cabinet.Upgrade is { State: not UpgradeReport.Done } upgrade)
            yield return UpgradeText.Of(upgrade);
    }
}

using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Statuses;

/// <summary>How a district's cabinets stand. Each that has been seen is well, has faults, or is away.</summary>
internal sealed record FleetCounts(int Cabinets, int Seen, int Well, int WithFaults, int Away)
{
    public static FleetCounts Of(IReadOnlyList<CabinetView> inDistrict) =>
        new(
            Cabinets: inDistrict.Count,
            Seen: inDistrict.Count(cabinet => cabinet.IsSeen),
            Well: inDistrict.Count(cabinet => cabinet.Severity == Severity.Ok),
            WithFaults: inDistrict.Count(cabinet => cabinet.Severity == Severity.Warning),
            Away: inDistrict.Count(cabinet => cabinet.IsSeen && !cabinet.IsOnline)
        );

    public override string ToString()
    {
        string well = $"{Well} of {Cabinets} cabinets are well.";
        if (Well == Cabinets)
            return well;

        string away = Away == 0 ? "" : $", {Away} away";
        return $"{Seen} of {Cabinets} seen, {WithFaults} with faults{away}. {well}";
    }
}

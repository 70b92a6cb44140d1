using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Exports.Policies;

/// <summary>All the times at which a tariff has the same terms for the same reason.</summary>
internal sealed record TariffPeriod(PeriodKind Kind, IReadOnlyList<DayPart> Parts)
{
    public bool IsDated => Kind is PeriodKind.FreeDay or PeriodKind.Event;

    public bool Holds(DateTime local) =>
        Parts.Any(part => FallsOn(part, local) && local.TimeOfDay >= part.From && local.TimeOfDay < part.To);

    private bool FallsOn(DayPart part, DateTime local)
    {
        if (IsDated)
            return part.Date == DateOnly.FromDateTime(local);

        return part.Date.DayOfWeek == local.DayOfWeek;
    }
}

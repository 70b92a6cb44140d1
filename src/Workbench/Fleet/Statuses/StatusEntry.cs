using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Statuses;

/// <summary>A cabinet as <c>status --json</c> gives it.</summary>
internal sealed record StatusEntry : CabinetSummary
{
    public StatusEntry(CabinetSummary summary)
        : base(summary) { }

    public string? Version { get; init; }

    public string? Street { get; init; }
}

namespace Kerbside.Workbench.Fleet.Statuses;

/// <summary>What <c>status --json</c> prints.</summary>
/// <param name="Severity">The worst cabinet's, or <see cref="UnknownSeverity"/> while the broker is out of reach.</param>
/// <param name="Counts">Of the cabinets that are in the district.</param>
/// <param name="Cabinets">Worst first.</param>
internal sealed record StatusOutput(string Severity, FleetCounts Counts, IReadOnlyList<StatusEntry> Cabinets)
{
    public const string UnknownSeverity = "unknown";
}

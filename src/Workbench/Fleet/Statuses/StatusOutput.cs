using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Statuses;

/// <summary>What <c>status --json</c> prints.</summary>
/// <param name="Severity">The worst cabinet's, or <see cref="UnknownSeverity"/> while the broker is out of reach.</param>
/// <param name="Cabinets">Worst first.</param>
internal sealed record StatusOutput(string Severity, IReadOnlyList<CabinetSummary> Cabinets)
{
    public const string UnknownSeverity = "unknown";
}

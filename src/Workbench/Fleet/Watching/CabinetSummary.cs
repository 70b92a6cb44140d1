using System.Text.Json;
using Kerbside.Domain.Inputs;

namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>A cabinet as <c>status --json</c> and the map give it.</summary>
internal record CabinetSummary(
    string Cabinet,
    string? Status,
    string Severity,
    IReadOnlyList<string> Troubles,
    JsonElement? Health
)
{
    public static CabinetSummary Of(CabinetView cabinet) =>
        new(cabinet.Id, cabinet.Status, EnumNames.Of(cabinet.Severity), cabinet.Troubles, cabinet.Health?.Whole);
}

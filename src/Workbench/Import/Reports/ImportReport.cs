using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Building;
using Kerbside.Workbench.Import.Inventories;

namespace Kerbside.Workbench.Import.Reports;

/// <summary>
/// Accounts for every row of an inventory, and for what an import changed. A row stands for one bay or many, and each of those is
/// either placed or set aside. This is what <c>import --json</c> prints, so its fields are a promise to users.
/// </summary>
internal sealed record ImportReport(
    int Rows,
    int Placed,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Choices,
    IReadOnlyList<DistrictSummary> Districts,
    IReadOnlyDictionary<string, int> StreetsLeftOut,
    IReadOnlyList<SetAsideEntry> SetAside,
    IReadOnlyList<string> MovedFar,
    IReadOnlyList<ChangeEntry> Changes
)
{
    /// <summary>Further than this from a centreline, a bay is seldom on that street.</summary>
    public const double FarMetres = 20;

    // One more than the longest that is valid, so that it can be seen to be too long.
    private const int LongestId = 201;

    public static ImportReport Of(Inventory inventory, IReadOnlyList<District> districts, ImportPlan plan) =>
        new(
            Rows: inventory.Bays.RowCount,
            Placed: districts.Sum(district => district.Bays.Count),
            Warnings: [.. ListWarnings(inventory, districts, plan)],
            Choices: [.. ListChoices(inventory, districts, plan)],
            Districts: [.. districts.Select(Summarize)],
            StreetsLeftOut: inventory.Streets.LeftOut,
            SetAside: [.. inventory.Bays.SetAsideRows.Select(ToEntry)],
            MovedFar: [.. inventory.Bays.UsableRows.Where(row => row.SnapMetres > FarMetres).Select(row => row.Id)],
            Changes: DistrictChanges.Between(plan.Earlier, districts)
        );

    private static IEnumerable<string> ListWarnings(Inventory inventory, IReadOnlyList<District> districts, ImportPlan plan) =>
        [
            .. Coverage.Warn(inventory, plan.ReachMetres),
            .. WarnOfLostBays(plan.Earlier, districts),
            .. TariffChoices.Warn(districts, plan),
        ];

    private static IEnumerable<string> WarnOfLostBays(IReadOnlyList<District> earlier, IReadOnlyList<District> districts)
    {
        string[] before = [.. earlier.SelectMany(district => district.Bays).Select(bay => bay.Id)];
        int lost = before.Except(districts.SelectMany(district => district.Bays).Select(bay => bay.Id)).Count();
        if (2 * lost <= before.Length)
            yield break;

        yield return $"Warning: {lost} of the {before.Length} bays that --out held are gone. "
            + "Cabinets are wired by those ids. If that is not meant, check the files and the id column before you publish.";
    }

    private static IEnumerable<string> ListChoices(Inventory inventory, IReadOnlyList<District> districts, ImportPlan plan) =>
        [
            .. inventory.Bays.Choices,
            .. inventory.Streets.Remarks,
            inventory.Streets.NameChoice,
            plan.Cabinets.Describe(),
            .. TariffChoices.Describe(districts, plan),
        ];

    private static DistrictSummary Summarize(District district) =>
        new(district.Id, district.Bays.Count, district.Segments.Count, district.Tariff.Currency, district.Tariff.TimeZone);

    private static SetAsideEntry ToEntry(BayRow row) => new(row.Number, Quotation.Of(row.Id, LongestId), row.SetAsideReason!);
}

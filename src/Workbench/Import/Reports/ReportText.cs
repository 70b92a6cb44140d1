using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Inventories;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Import.Reports;

/// <summary>Words an import's report for a person.</summary>
internal static class ReportText
{
    private const int MaxExamples = 20;
    private const int MaxReasons = 40;

    public static IEnumerable<string> Lines(ImportReport report, Inventory inventory)
    {
        foreach (string line in report.Warnings.Concat(report.Choices))
            yield return line;

        yield return $"Streets: {Wording.Count(inventory.Streets.Lines.Count, "line")} read.";
        foreach ((string reason, int count) in report.StreetsLeftOut)
            yield return $"  {count} left out: {reason}";

        string give = report.Placed + report.SetAside.Count == report.Rows ? " =" : ", some of them divided, give";
        string rowsRead = Wording.Count(report.Rows, "row");
        yield return $"Bays: {rowsRead}{give} {report.Placed} placed + {report.SetAside.Count} set aside.";
        ILookup<string?, BayRow> byReason = inventory.Bays.SetAsideRows.ToLookup(row => row.SetAsideReason);
        foreach (IGrouping<string?, BayRow> reason in byReason.Take(MaxReasons))
        {
            string[] rows = [.. reason.Select(inventory.Bays.Describe)];
            yield return $"  {rows.Length} set aside, {reason.Key}: {ListExamples(rows)}";
        }

        if (report.MovedFar.Count > 0)
        {
            string moved = $"{Wording.Count(report.MovedFar.Count, "bay")} moved more than {ImportReport.FarMetres} m";
            const string Cause = "to reach a street, so the streets file may lack one (a shorter --reach sets such bays aside)";
            yield return $"{moved} {Cause}: {ListExamples(report.MovedFar)}";
        }

        foreach (ChangeEntry change in report.Changes)
        {
            string count = $"{change.Change}: {change.Ids.Count}";
            yield return change.Ids.Count == 0 ? count : $"{count} ({ListExamples(change.Ids)})";
        }
    }

    /// <summary>Every row that was set aside, with its reason.</summary>
    public static string SetAsideCsv(ImportReport report, string rowNoun)
    {
        IEnumerable<string[]> rows = report.SetAside.Select(entry => new[] { $"{entry.Row}", entry.Id, entry.Reason });
        return CsvText.Write([rowNoun, "id", "reason"], rows);
    }

    private static string ListExamples(IReadOnlyList<string> items) => Wording.List(items, MaxExamples);
}

using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Replay.Stays;

/// <summary>A column of times. Some files keep the date in a column of its own.</summary>
internal sealed partial record TimeColumn(int Time, int? Date, bool IsInUtc)
{
    // A year alone has this many.
    private const int DigitsOfAYear = 4;

    /// <summary>Each of these gives the column that its flag names, or else the likeliest; null if none is likely.</summary>
    /// <exception cref="InputException">The flag names no column.</exception>
    public static TimeColumn? OfArrivals(Table table, string? named) => Find(table, named, "--arrival-column", ArrivalName());

    public static TimeColumn? OfDepartures(Table table, string? named) =>
        Find(table, named, "--departure-column", DepartureName());

    public static TimeColumn? OfEvents(Table table, string? named) => Find(table, named, "--time-column", EventTimeName());

    public string CellOf(Row row) => Date is { } date ? $"{row[date]} {row[Time]}" : row[Time];

    private static TimeColumn? Find(Table table, string? named, string flag, Regex fittingName)
    {
        int[] candidates = named is null ? [.. table.ColumnsWhere(fittingName.IsMatch)] : [table.ColumnNamed(named, flag)];
        if (candidates.Length == 0)
            return null;

        int time = candidates.MaxBy(column => ScoreAsTimes(table, column));
        bool isInUtc = UtcName().IsMatch(table.NormalizedName(time));
        int[] dateColumns = [.. table.ColumnsWhere(IsDateName).Where(column => column != time)];
        if (dateColumns.Length == 0 || !table.MostCells(time, TimeCells.IsTimeOfDay))
            return new TimeColumn(time, Date: null, isInUtc);

        // Arrivals and departures may each have a date column, or share one.
        int date = dateColumns.FirstOrDefault(column => fittingName.IsMatch(table.NormalizedName(column)), dateColumns[0]);
        return new TimeColumn(time, date, isInUtc);
    }

    /// <summary>Times of day beat timestamps in digits, which beat dates alone, which beat anything else.</summary>
    private static int ScoreAsTimes(Table table, int column)
    {
        if (table.MostCells(column, cell => cell.Contains(':')))
            return 3;
        if (table.MostCells(column, TimeCells.IsTimestamp))
            return 2;
        return table.MostCells(column, cell => cell.Count(char.IsAsciiDigit) > DigitsOfAYear) ? 1 : 0;
    }

    private static bool IsDateName(string name) => name.Contains("date", StringComparison.Ordinal) || name == "day";

    [GeneratedRegex("^(utc|gmt)|(utc|gmt)$")]
    private static partial Regex UtcName();

    [GeneratedRegex("arriv|start|begin|entry|^from|^(time|check)?in(time)?$")]
    private static partial Regex ArrivalName();

    [GeneratedRegex(
        "depart|^(session|park|parking|stay)?end|^(event)?(time|date)end|^eventend|finish|exit|leave|left|stop|until"
            + "|^to(time)?$|^(time|check)?out(time)?$"
    )]
    private static partial Regex DepartureName();

    [GeneratedRegex("^(?!.*(publi|receiv|updated)).*(time|date)|^(ts|when|at|(last)?updated(at)?|receivedat)$")]
    private static partial Regex EventTimeName();
}

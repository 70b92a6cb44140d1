using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Replay.Stays;

/// <summary>Where a table of stays keeps its bays, arrivals and departures. A flag decides, or else names and cells do.</summary>
internal sealed partial class StaysLayout
{
    // A year alone has this many.
    private const int DigitsOfAYear = 4;

    private readonly Table _table;
    private readonly District _district;
    private readonly int _bay;
    private readonly TimeColumn _arrival;
    private readonly TimeColumn _departure;

    /// <exception cref="InputException">A column cannot be found.</exception>
    public StaysLayout(Table table, District district, StayColumns flags)
    {
        _table = table;
        _district = district;
        _arrival = FindTimeColumn("arrival", flags.Arrival, ArrivalName());
        _departure = FindTimeColumn("departure", flags.Departure, DepartureName());
        _bay = FindColumn("bay", flags.Bay, BayName(), CountKnownBays);
    }

    /// <summary>Null if the district has no such bay.</summary>
    public int? BayOf(Row row) => FindBay(row[_bay]);

    public string ArrivalOf(Row row) => _arrival.CellOf(row);

    public string DepartureOf(Row row) => _departure.CellOf(row);

    public IEnumerable<string> AllTimeCells()
    {
        foreach (Row row in _table.Rows)
        {
            yield return ArrivalOf(row);
            yield return DepartureOf(row);
        }
    }

    public string Describe() =>
        $"bays from '{_table.Columns[_bay]}', arrivals from '{_table.Columns[_arrival.Time]}', "
        + $"departures from '{_table.Columns[_departure.Time]}'";

    /// <summary>The column that the flag names, or else the first with the best score among those whose names fit.</summary>
    private int FindColumn(string what, string? nameInFlag, Regex fittingName, Func<int, int> score)
    {
        string flag = $"--{what}-column";
        if (nameInFlag is not null)
            return _table.ColumnNamed(nameInFlag, flag);

        int[] candidates = [.. _table.ColumnsWhere(fittingName.IsMatch)];
        if (candidates.Length == 0)
            throw _table.MissingColumn($"no {what} column was found; name it with {flag}");
        return candidates.MaxBy(score);
    }

    private TimeColumn FindTimeColumn(string what, string? nameInFlag, Regex fittingName)
    {
        int time = FindColumn(what, nameInFlag, fittingName, ScoreAsTimes);
        int[] dateColumns = [.. _table.ColumnsWhere(IsDateName).Where(column => column != time)];
        if (dateColumns.Length == 0 || !_table.MostCells(time, TimeCells.IsTimeOfDay))
            return new TimeColumn(time, Date: null);

        // Arrivals and departures may each have a date column, or share one.
        int date = dateColumns.FirstOrDefault(column => fittingName.IsMatch(_table.NormalizedName(column)), dateColumns[0]);
        return new TimeColumn(time, date);
    }

    /// <summary>Times of day beat dates alone and timestamps in digits, which beat anything else.</summary>
    private int ScoreAsTimes(int column)
    {
        if (_table.MostCells(column, cell => cell.Contains(':')))
            return 2;
        if (_table.MostCells(column, cell => cell.Count(char.IsAsciiDigit) > DigitsOfAYear))
            return 1;
        return 0;
    }

    private int CountKnownBays(int column) => _table.Rows.Count(row => FindBay(row[column]) is not null);

    private int? FindBay(string cell)
    {
        int? bay = _district.FindBay(cell);
        if (bay is not null || cell.All(char.IsAsciiDigit))
            return bay;

        // A program that took the ids for numbers may have written 104 as 104.0.
        double? number = CellText.ParseNumber(cell);
        return number is null ? null : _district.FindBay($"{number}");
    }

    private static bool IsDateName(string name) => name.Contains("date", StringComparison.Ordinal) || name == "day";

    [GeneratedRegex("bay|space|spot|stall|meter|marker|post|kerbside|device|sensor|id$")]
    private static partial Regex BayName();

    [GeneratedRegex("arriv|start|begin|entry|^from|^(time|check)?in(time)?$")]
    private static partial Regex ArrivalName();

    [GeneratedRegex(
        "depart|^(session|park|parking|stay|time)?end|finish|exit|leave|left|stop|until|^to(time)?$|^(time|check)?out(time)?$"
    )]
    private static partial Regex DepartureName();

    /// <summary>Some files keep the date in a column of its own.</summary>
    private readonly record struct TimeColumn(int Time, int? Date)
    {
        public string CellOf(Row row) => Date is { } date ? $"{row[date]} {row[Time]}" : row[Time];
    }
}

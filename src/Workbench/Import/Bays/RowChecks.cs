using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>Finds the rows that, by their own cells, are not bays at the kerb.</summary>
internal sealed class RowChecks(Table table, BayColumns named)
{
    private const string OffStreet = "offstreet";

    private readonly int[] _onOffColumns = [.. table.ColumnsWhere(name => name.Contains("onoff", StringComparison.Ordinal))];
    private readonly StatusColumn? _status = StatusColumn.Choose(table, named);

    /// <summary>Null if the row may be placed.</summary>
    public string? ReasonAgainst(Row row, Coordinate? position)
    {
        if (row.Fault is not null)
            return row.Fault;
        if (position is null)
            return "no position";
        if (IsOffStreet(row))
            return "off-street";
        return _status?.ReasonAgainst(row);
    }

    /// <summary>Tells the user which statuses were kept.</summary>
    public string Describe() => _status?.Describe() ?? StatusColumn.NoneChosen;

    private static bool SaysOffStreet(string cell)
    {
        // It may have a space or a hyphen. Going by the length first saves normalizing every cell of the file.
        int extraCharacters = cell.Length - OffStreet.Length;
        return extraCharacters is 0 or 1 && CellText.Normalize(cell) == OffStreet;
    }

    private bool IsOffStreet(Row row) =>
        _onOffColumns.Any(column => CellText.Normalize(row[column]) == "off") || row.Cells.Any(SaysOffStreet);
}

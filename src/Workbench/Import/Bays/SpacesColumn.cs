using System.Text.RegularExpressions;
using Kerbside.Workbench.Import.Names;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>The column that says how many bays a row stands for, as a pay station or a length of kerb does.</summary>
/// <param name="Column">Its place in the table.</param>
/// <param name="QuotedName">For messages.</param>
/// <param name="IsGuess">False if a flag names it.</param>
internal sealed partial record SpacesColumn(int Column, string QuotedName, bool IsGuess)
{
    public const string Flag = "--spaces-column";

    /// <summary>More than this are a car park, and not one side of one street.</summary>
    public const int MostInARow = 200;

    /// <summary>The column that a flag names, or else the first that is likely; null if none is.</summary>
    public static SpacesColumn? Choose(Table table, BayColumns named)
    {
        IEnumerable<int> columns = named.Spaces switch
        {
            null => table.ColumnsWhere(CountName().IsMatch).Where(column => HoldsCounts(table, column)),
            NameColumns.None => [],
            _ => [table.ColumnNamed(named.Spaces, Flag)],
        };
        return columns.Select(column => new SpacesColumn(column, table.Quoted(column), named.Spaces is null)).FirstOrDefault();
    }

    /// <summary>Null if the cell is blank, or cannot be read.</summary>
    public static int? ParseCount(string cell) =>
        CellText.ParseNumber(cell) is >= 0 and < int.MaxValue and var number ? (int)Math.Round(number) : null;

    /// <summary>A column of nothing but zeros was never filled in.</summary>
    private static bool HoldsCounts(Table table, int column) =>
        table.MostCells(column, cell => ParseCount(cell) <= MostInARow) && table.Rows.Any(row => ParseCount(row[column]) > 0);

    // A shapefile cuts names to ten characters.
    [GeneratedRegex(
        "^(parking|paid|total|supply|metered|car|number|num|no|nr|nb|nbr|nombre|count|n|of|de|anzahl|aantal)*"
            + "(spaces|bays|stalls|spots|places|plazas|posti|stellpl(ä|ae)tze|(parkeer)?(plaatsen|vakken))"
            + "(count|total|tot|served)?$"
            + "|^(parking)?(space|bay|stall|spot)(count|cnt|qty|total)$"
            + "|^(tags|parking|total)?(capacity|capacit[eé]|kapazit(ä|ae)t)$"
            + "|^(numberofsp|numofspace|noofspace|angebot)$"
    )]
    private static partial Regex CountName();
}

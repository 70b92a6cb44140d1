using System.Text.RegularExpressions;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>Finds the column that holds the bays' ids.</summary>
internal static partial class IdColumn
{
    /// <summary>What a column's name suggests that it holds, from the worst to the best.</summary>
    private enum NameRank
    {
        RowNumber,
        AnyId,
        BayId,
    }

    /// <summary>The column that a flag names, or else the likeliest; null if none is likely.</summary>
    public static int? Choose(Table table, BayColumns named)
    {
        if (named.Id is not null)
            return table.ColumnNamed(named.Id, "--id-column");

        Candidate? best = FindCandidates(table)
            .OrderByDescending(candidate => candidate.TellsMostRowsApart)
            .ThenByDescending(candidate => candidate.Rank)
            .ThenByDescending(candidate => candidate.DistinctCells)
            .FirstOrDefault();
        return best?.Column;
    }

    /// <summary>Tells the user what was chosen.</summary>
    public static string Describe(Table table, int? column)
    {
        if (column is null)
            return "No id column was found (--id-column names one).";
        return $"Ids are from column '{table.Columns[column.Value]}' (--id-column changes that).";
    }

    private static IEnumerable<Candidate> FindCandidates(Table table)
    {
        foreach (int column in table.ColumnsWhere(name => AnyIdName().IsMatch(name) || BayIdName().IsMatch(name)))
        {
            List<string> cells = table.FilledCells(column);
            if (cells.Count == 0)
                continue;

            string name = table.NormalizedName(column);
            NameRank rank = RankName(name);
            int distinctCells = cells.Distinct().Count();
            bool tellsMostRowsApart = 2 * distinctCells > cells.Count;
            if (tellsMostRowsApart || rank == NameRank.BayId || name == "id")
                yield return new Candidate(column, tellsMostRowsApart, rank, distinctCells);
        }
    }

    private static NameRank RankName(string name)
    {
        if (BayIdName().IsMatch(name))
            return NameRank.BayId;
        return RowNumberName().IsMatch(name) ? NameRank.RowNumber : NameRank.AnyId;
    }

    [GeneratedRegex(
        "^(parking)?(bay|space|spot|stall|meter|post|kerbside|curbside|marker|stmarker)(id|no|nr|num|number|code|ref|key)?$"
    )]
    private static partial Regex BayIdName();

    [GeneratedRegex(
        "^(?!.*(street|segment|road|block|zone|area|house|post(al)?code|zip))"
            + "(id.*|.*(id|number|no|nr|ref|code|key)|n|num.*|name)$"
    )]
    private static partial Regex AnyIdName();

    [GeneratedRegex("^(object|f|ogcf|g|row|record|global)id$|^name$")]
    private static partial Regex RowNumberName();

    private sealed record Candidate(int Column, bool TellsMostRowsApart, NameRank Rank, int DistinctCells);
}

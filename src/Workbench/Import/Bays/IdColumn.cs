using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Projections;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>The column that holds the bays' ids.</summary>
/// <param name="Column">Null if none is likely.</param>
/// <param name="IsShared">Whether it names something that several bays share, such as a meter with two spaces.</param>
/// <param name="Choices">Tells the user what was chosen.</param>
internal sealed partial record IdColumn(int? Column, bool IsShared, IReadOnlyList<string> Choices)
{
    private const string Flag = "--id-column";

    // A few repeats are a clerk's slips. More than this share mean that the column is not the bays' own id.
    private const double MostSlips = 0.05;

    /// <summary>What a column's name suggests that it holds, from the worst to the best.</summary>
    private enum NameRank
    {
        RowNumber,
        Mount,
        AnyId,
        BayId,
    }

    /// <summary>The column that a flag names, or else the likeliest.</summary>
    /// <param name="table">The bays.</param>
    /// <param name="named">What the flags say.</param>
    /// <param name="positions">Of each row, or null for one that is set aside anyway.</param>
    /// <param name="earlierIds">Those of an earlier import, whose column is likeliest.</param>
    public static IdColumn Choose(Table table, BayColumns named, Coordinate?[] positions, IReadOnlySet<string> earlierIds)
    {
        if (named.Id is not null)
        {
            int column = table.ColumnNamed(named.Id, Flag);
            return new IdColumn(column, IsShared: false, [Describe(table, column)]);
        }

        Candidate[] bestFirst =
        [
            .. FindCandidates(table, positions)
                .OrderByDescending(candidate => HasMostOf(earlierIds, table.FilledCells(candidate.Column)))
                .ThenByDescending(candidate => candidate.TellsMostRowsApart)
                .ThenByDescending(candidate => candidate.Rank)
                .ThenByDescending(candidate => candidate.DistinctCells),
        ];
        Candidate? best = Array.Find(bestFirst, each => !each.IsDoubted || each.Rank is NameRank.BayId or NameRank.Mount);
        IEnumerable<string> doubts = bestFirst.TakeWhile(candidate => candidate != best).Select(doubted => Doubt(table, doubted));
        return new IdColumn(best?.Column, best?.IsDoubted == true, [Describe(table, best?.Column), .. doubts]);
    }

    private static bool HasMostOf(IReadOnlySet<string> ids, List<string> cells) =>
        ids.Count > 0 && 2 * cells.Distinct().Count(ids.Contains) > ids.Count;

    private static string Describe(Table table, int? chosen)
    {
        if (chosen is not { } column)
            return $"No id column was found ({Flag} names one).";

        string choice = $"Ids are from column {table.Quoted(column)} ({Flag} changes that).";
        bool isCounter = CounterName().IsMatch(table.NormalizedName(column));
        return isCounter ? $"{choice} The next export may number the rows afresh, so prefer a lasting id." : choice;
    }

    private static string Doubt(Table table, Candidate doubted) =>
        $"Column {table.Quoted(doubted.Column)} was not taken for ids: "
        + $"{Wording.Count(doubted.Clashes, "row repeats", "rows repeat")} one at another position.";

    private static IEnumerable<Candidate> FindCandidates(Table table, Coordinate?[] positions)
    {
        int distinctPositions = positions.OfType<Coordinate>().Distinct().Count();
        bool hasTariffs = table.ColumnsWhere(TariffName().IsMatch).Any();
        foreach (int column in table.AllColumns)
        {
            string name = table.NormalizedName(column);
            if (RankName(name) is not { } rank || table.FilledCells(column) is not { Count: > 0 } cells)
                continue;

            // A pole is often listed once for each of its tariffs.
            int distinctCells = cells.Distinct().Count();
            int bays = rank == NameRank.Mount && hasTariffs ? distinctPositions : cells.Count;
            bool tellsMostRowsApart = 2 * distinctCells > bays;
            if (!tellsMostRowsApart && rank != NameRank.BayId && name != "id")
                continue;

            int clashes = CountClashes(table, column, positions);
            yield return new Candidate(column, tellsMostRowsApart, rank, distinctCells)
            {
                Clashes = clashes,
                IsDoubted = clashes > Math.Max(1, MostSlips * cells.Count),
            };
        }
    }

    /// <summary>How many rows have an id that an earlier row has at another position.</summary>
    private static int CountClashes(Table table, int column, Coordinate?[] positions)
    {
        Dictionary<string, Coordinate> firstPositions = [];
        int clashes = 0;
        foreach ((Row row, Coordinate? position) in table.Rows.Zip(positions))
        {
            string id = row[column];
            if (position is null || CellText.IsBlank(id) || firstPositions.TryAdd(id, position))
                continue;
            if (!CoordinateMath.AreOnePlace(firstPositions[id], position))
                clashes++;
        }

        return clashes;
    }

    private static NameRank? RankName(string name)
    {
        if (BayIdName().IsMatch(name))
            return NameRank.BayId;
        if (CounterName().IsMatch(name) || name is "globalid" or "name")
            return NameRank.RowNumber;
        if (MountName().IsMatch(name))
            return NameRank.Mount;
        return AnyIdName().IsMatch(name) ? NameRank.AnyId : null;
    }

    [GeneratedRegex(
        "^(parking)?(bay|space|spot|stall|meter|post|kerbside|curbside|marker|stmarker)(id|no|nr|num|number|code|ref|key)?$"
    )]
    private static partial Regex BayIdName();

    [GeneratedRegex("^(parking|pay|ticket|meter)?(pole|station|machine|kiosk|terminal|sensor|device|horodateur|automat)$")]
    private static partial Regex MountName();

    [GeneratedRegex(
        "^(?!.*(street|segment|road|block|zone|area|house|post(al)?code|zip|tron[cç]on|voie|stra(ss|ß)e|abschnitt|calle|tramo))"
            + "(id.*|.*(id|number|no|nr|ref|code|key|identifier|identifiant)|n|num.*)$"
    )]
    private static partial Regex AnyIdName();

    [GeneratedRegex("^(object|f|ogcf|g|row|record)id$")]
    private static partial Regex CounterName();

    [GeneratedRegex("tarif|rate|price|day|hour|time|period|schedule")]
    private static partial Regex TariffName();

    private sealed record Candidate(int Column, bool TellsMostRowsApart, NameRank Rank, int DistinctCells)
    {
        public int Clashes { get; init; }

        public bool IsDoubted { get; init; }
    }
}

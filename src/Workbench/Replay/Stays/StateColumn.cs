using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Replay.Stays;

/// <summary>The column that says whether a vehicle is present, or has come or gone.</summary>
internal sealed partial record StateColumn(Table Table, int Column)
{
    public const string Flag = "--state-column";
    public const string None = "none";

    private bool IsNamedByFlag { get; init; }

    private string Name { get; } = Table.NormalizedName(Column);

    /// <summary>The column that the flag names, or else the first whose name and cells both fit; null if there is none.</summary>
    public static StateColumn? Choose(Table table, string? named)
    {
        if (named is not null)
            return named == None ? null : Named(table, named);

        IEnumerable<int> candidates = table.ColumnsWhere(StateName().IsMatch);
        return candidates.Select(column => new StateColumn(table, column)).FirstOrDefault(candidate => candidate.IsLikely());
    }

    /// <summary>Whether a vehicle is there from this row's time on. Null if the row says neither.</summary>
    public bool? IsOccupied(Row row) => Parse(row[Column]);

    /// <summary>Whether a row with an arrival and a departure is no stay. One that says "departed" is a stay.</summary>
    public bool SaysNoStay(Row row) =>
        Unknown().IsMatch(WordIn(row)) || (IsOccupied(row) == false && !Leaving().IsMatch(WordIn(row)));

    /// <summary>Whether a row of a log is an event of another kind, which leaves its bay as it was.</summary>
    public bool IsAboutSomethingElse(Row row) =>
        EventName().IsMatch(Name) && IsOccupied(row) is null && !Unknown().IsMatch(WordIn(row));

    private static StateColumn Named(Table table, string name)
    {
        var state = new StateColumn(table, table.ColumnNamed(name, Flag)) { IsNamedByFlag = true };
        if (table.Rows.Any(row => state.IsOccupied(row) is not null))
            return state;

        string words = Wording.List(table.FilledCells(state.Column).Distinct().Select(word => $"'{Quotation.Of(word)}'"));
        throw new InputException(
            $"{table.Path}: {Flag}: column {table.Quoted(state.Column)} has {words}, and no word such as occupied or vacant"
        );
    }

    [GeneratedRegex("^(?!.*(pay|card|batter)).*(presen|occup|vacan|state|status|event|action|sessiontype|^type$)")]
    private static partial Regex StateName();

    [GeneratedRegex("(present|presence|occupied|occupancy|vacant|vacancy)(state|status|flag)?$")]
    private static partial Regex YesOrNoName();

    [GeneratedRegex("event|action|type")]
    private static partial Regex EventName();

    [GeneratedRegex("^(vehicle|car)?(occupied|present|taken|busy|parked|parking|parkstart|in|arriv(al|ed?)|ent(ry|er)|start)$")]
    private static partial Regex Occupied();

    // The Curb Data Specification lists a vehicle's time in a whole area among its sessions.
    [GeneratedRegex("^(vehicle|car)?(vacant|(un|not)occupied|notpresent|absent|free|empty|available)$|^no(vehicle|car)|^area$")]
    private static partial Regex Vacant();

    [GeneratedRegex("^(vehicle|car)?(vacated|parkend|out|depart(ure|ed)?|exit|leave|left|end)$")]
    private static partial Regex Leaving();

    [GeneratedRegex("^(sensor|device)?(unknown|offline|fault|error|commslost)")]
    private static partial Regex Unknown();

    private string WordIn(Row row) => CellText.Normalize(row[Column]);

    /// <summary>A few words are enough, since a log may be mostly of other events. "Free" alone may mean no charge.</summary>
    private bool IsLikely()
    {
        HashSet<bool?> states = [.. Table.FilledCells(Column).Distinct().Select(Parse)];
        return states.Contains(true) || (states.Contains(false) && !states.Contains(null));
    }

    private bool? Parse(string cell)
    {
        // Under a name such as "status", 1 and 0 could mean anything.
        if ((IsNamedByFlag || YesOrNoName().IsMatch(Name)) && CellText.ParseYesOrNo(cell) is { } isYes)
            return isYes != Name.Contains("vacan", StringComparison.Ordinal);

        string word = CellText.Normalize(cell);
        if (Occupied().IsMatch(word))
            return true;
        return Vacant().IsMatch(word) || Leaving().IsMatch(word) ? false : null;
    }
}

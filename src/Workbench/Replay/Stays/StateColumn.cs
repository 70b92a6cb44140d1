using System.Text.RegularExpressions;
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
            return named == None ? null : new StateColumn(table, table.ColumnNamed(named, Flag)) { IsNamedByFlag = true };

        IEnumerable<StateColumn> candidates = table.ColumnsWhere(StateName().IsMatch).Select(column => new StateColumn(table, column));
        return candidates.FirstOrDefault(candidate => candidate.IsLikely());
    }

    /// <summary>Null if the row says neither.</summary>
    public bool? IsOccupied(Row row) => Parse(row[Column]);

    /// <summary>Whether the row says that the sensor cannot tell. Other rows that say neither are about something else.</summary>
    public bool IsUnknown(Row row) => Unknown().IsMatch(CellText.Normalize(row[Column]));

    [GeneratedRegex("presen|occup|vacan|state|status|event|action|type$")]
    private static partial Regex StateName();

    [GeneratedRegex("presen|occup|vacan")]
    private static partial Regex YesOrNoName();

    [GeneratedRegex("^(vehicle|car)?(occupied|present|taken|busy|full|parked|parking|parkstart|in|arriv(al|ed?)|ent(ry|er)|start)$")]
    private static partial Regex Occupied();

    // The Curb Data Specification lists a vehicle's time in a whole area among its sessions.
    [GeneratedRegex(
        "^(vehicle|car)?(vacant|vacated|unoccupied|absent|free|empty|available|parkend|out|depart(ure|ed)?|exit|leave|end)$|^area$"
    )]
    private static partial Regex Vacant();

    [GeneratedRegex("unknown|offline|fault|error|commslost")]
    private static partial Regex Unknown();

    /// <summary>A few words are enough, since a log may be mostly of other events. "Free" alone may mean free of charge.</summary>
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
        return Vacant().IsMatch(word) ? false : null;
    }
}

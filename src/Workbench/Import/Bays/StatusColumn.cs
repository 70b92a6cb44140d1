using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Import.Names;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>
/// The column that says whether a meter or bay is in use. Cities keep removed and planned ones in the same list.
/// </summary>
internal sealed partial class StatusColumn
{
    public const string ColumnFlag = "--status-column";
    public const string KeepFlag = "--status";
    public const string NoneChosen = $"Statuses are from no column, so every row is taken to be in use ({ColumnFlag} names one).";

    private const string Blank = "blank";
    private const string Removed = "Removed";

    // A column with more values than this is something else, such as a remark.
    private const int MostStatuses = 30;

    private readonly Table _table;
    private readonly int _column;
    private readonly bool _mayDateRemovals;
    private readonly List<KeyValuePair<string, int>> _counts;
    private readonly HashSet<string> _setAside;

    private StatusColumn(Table table, int column, IReadOnlyList<string> kept)
    {
        _table = table;
        _column = column;
        _mayDateRemovals = IsGoneName(table.NormalizedName(column));
        _counts = [.. table.Rows.CountBy(StatusOf).OrderByDescending(status => status.Value)];
        HashSet<string> keptNames = [.. kept.Select(CellText.Normalize)];
        Func<string, bool> isSetAside = kept.Count > 0 ? status => !keptNames.Contains(CellText.Normalize(status)) : SaysNotInUse;
        _setAside = [.. _counts.Select(status => status.Key).Where(isSetAside)];
    }

    private int RowsSetAside => _counts.Where(status => _setAside.Contains(status.Key)).Sum(status => status.Value);

    /// <summary>The column that a flag names, or else the likeliest; null if none is likely.</summary>
    /// <exception cref="InputException">A flag names a column or a status that the file does not have.</exception>
    public static StatusColumn? Choose(Table table, BayColumns named)
    {
        IEnumerable<int> columns = ListColumns(table, named);
        StatusColumn[] candidates = [.. columns.Select(column => new StatusColumn(table, column, named.KeptStatuses))];
        if (named.KeptStatuses.Count == 0)
            return candidates.Where(each => named.Status is not null || each.IsLikely()).MaxBy(each => each.RowsSetAside);
        if (candidates.Length == 0)
            throw table.MissingColumn($"{KeepFlag}: no status column was found; name it with {ColumnFlag}");

        StatusColumn chosen = candidates.MinBy(each => each.RowsSetAside)!;
        if (named.KeptStatuses.FirstOrDefault(status => !chosen.Has(status)) is { } unknown)
        {
            string found = $"Column {table.Quoted(chosen._column)} has {List(chosen._counts)}";
            throw new InputException($"{table.Path}: {KeepFlag}: no row has the status '{unknown}'. {found}");
        }

        return chosen;
    }

    /// <summary>Null if the row is kept.</summary>
    public string? ReasonAgainst(Row row) =>
        _setAside.Contains(StatusOf(row)) ? $"its status is '{Quotation.Of(StatusOf(row))}'" : null;

    /// <summary>Tells the user what was chosen.</summary>
    public string Describe()
    {
        ILookup<bool, KeyValuePair<string, int>> byIsKept = _counts.ToLookup(status => !_setAside.Contains(status.Key));
        string kept = byIsKept[true].Any() ? List(byIsKept[true]) : "none";
        string setAside = byIsKept[false].Any() ? $" Set aside: {List(byIsKept[false])}." : "";
        return $"Statuses are from column {_table.Quoted(_column)} ({ColumnFlag} changes that, or takes '{NameColumns.None}'). "
            + $"Kept: {kept}.{setAside} {KeepFlag} lists those to keep.";
    }

    private static IEnumerable<int> ListColumns(Table table, BayColumns named) =>
        named.Status switch
        {
            null => table.ColumnsWhere(name => StatusName().IsMatch(name) || YesOrNoName().IsMatch(name) || IsGoneName(name)),
            NameColumns.None => [],
            _ => [table.ColumnNamed(named.Status, ColumnFlag)],
        };

    private static bool IsGoneName(string name) => GoneName().IsMatch(name);

    private static string List(IEnumerable<KeyValuePair<string, int>> counts) =>
        Wording.List(counts.Select(status => $"{Quotation.Of(status.Key)} ({status.Value})"));

    private static bool IsRealDate(string cell) => Date().IsMatch(cell) && !StandInForNoDate().IsMatch(cell);

    private string StatusOf(Row row)
    {
        string cell = row[_column];
        if (CellText.IsBlank(cell))
            return Blank;

        return _mayDateRemovals && IsRealDate(cell) ? Removed : cell;
    }

    private bool Has(string wanted) => _counts.Exists(status => CellText.Normalize(status.Key) == CellText.Normalize(wanted));

    /// <summary>One whose codes are not understood is still shown, since the user may know them.</summary>
    private bool IsLikely()
    {
        bool isNamedPlainly = PlainStatusName().IsMatch(_table.NormalizedName(_column));
        return _counts.Count <= MostStatuses && (_setAside.Count > 0 || (isNamedPlainly && _counts.Count > 1));
    }

    private bool SaysNotInUse(string status)
    {
        string name = _table.NormalizedName(_column);
        if (YesOrNoName().IsMatch(name) && CellText.ParseYesOrNo(status) is { } isInUse)
            return !isInUse;
        if (IsGoneName(name) && CellText.ParseYesOrNo(status) is { } isGone)
            return isGone;

        string words = CellText.Normalize(status);
        return NotInUse().IsMatch(words) && !InUse().IsMatch(words);
    }

    [GeneratedRegex("^(?!.*(sensor|batter|modem|comms|card|occup)).*(status|statut|stat[eo]?$|lifecycle|estado|[eé]tat|zustand)")]
    private static partial Regex StatusName();

    [GeneratedRegex("status|statut|^active(meter)?flag$")]
    private static partial Regex PlainStatusName();

    [GeneratedRegex("^(is|meter|space|bay)?(active|inservice|enabled|operational|actif|aktiv)(meter)?(flag|ind|yn)?$")]
    private static partial Regex YesOrNoName();

    // Not "disabled", which marks an accessible bay.
    [GeneratedRegex(
        "^(is|date(of)?)?(remov(ed?|al)|retire(d|ment)?|deleted|inactive|deactivat(ed?|ion)|decommission(ed)?|abandon(ed)?"
            + "|uninstall(ed)?|discontinued|disused|bagged|outofservice)(flag|ind|yn|date|dt|on)?$"
    )]
    private static partial Regex GoneName();

    [GeneratedRegex(@"\d{4}|^\d+[/.-]\w+[/.-]\d+")]
    private static partial Regex Date();

    // Databases write a year far away where there is no date. ArcGIS gives those as epoch milliseconds.
    [GeneratedRegex(@"(?<![\d.])(0000|0001|1753|1899|1900|1970|2099|2100|2999|3000|9999)|^-\d+$|^\d{14,}$")]
    private static partial Regex StandInForNoDate();

    [GeneratedRegex("^(active|inservice|operational)")]
    private static partial Regex InUse();

    [GeneratedRegex(
        "remov(ed|al)$|^remov|retire|planned|propos|future|pending|inactiv|deactiv|decommis|delet|abandon|obsolete|histor|disused"
            + "|discontin|suspend|cancel|uninstall|demolish|undercons|bagged|^closed$"
            + "|out(of)?(service|svc|use)|not(in)?(service|svc|use|active|install)"
            + "|supprim|d[eé]pos[eé]|horsservice|projet|entfernt|abgebaut|geplant|(ss|ß)erbetrieb|retirad|verwijderd|vervallen"
    )]
    private static partial Regex NotInUse();
}

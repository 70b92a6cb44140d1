using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol.Events;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Replay.Stays;

/// <summary>
/// The column in which a table of stays names its bays. Other columns of numbers often equal some bay's id by chance.
/// </summary>
internal sealed partial class BayColumn
{
    private const string Flag = "--bay-column";

    private readonly Table _table;
    private readonly District _district;
    private readonly Dictionary<string, int> _bayOfOtherSpelling = [];

    /// <exception cref="InputException">There is no such column, or the likely one names no bay of the district.</exception>
    public BayColumn(Table table, District district, string? named)
    {
        _table = table;
        _district = district;
        foreach ((int index, Bay bay) in district.Bays.Index())
        {
            _bayOfOtherSpelling.TryAdd(CellText.WithoutZeroDecimals(bay.Id), index);
            _bayOfOtherSpelling.TryAdd($"{CdsIds.Space(district.Id, bay.Id)}", index);
            if (bay.Id is [.. var station, '-', '1'] && district.FindBay($"{station}-2") is not null)
                _bayOfOtherSpelling.TryAdd(station, index);
        }

        Column = named is null ? Guess() : table.ColumnNamed(named, Flag);
    }

    public int Column { get; }

    /// <summary>Null if the district has no such bay.</summary>
    public int? Read(Row row) => FindBay(row[Column]);

    [GeneratedRegex(
        "^(?!.*(type|kind|class|state|status|rate|count|postcode)).*(bay|space|spot|stall|meter|marker|post|kerbside)"
    )]
    private static partial Regex BayName();

    [GeneratedRegex("^(?!.*(road|street|segment|block|zone|area|sign|session|event|vehicle)).*(device|sensor|pole|id$)")]
    private static partial Regex OtherIdName();

    private int Guess()
    {
        int[] plain = [.. _table.ColumnsWhere(BayName().IsMatch)];
        IEnumerable<int> others = _table.ColumnsWhere(OtherIdName().IsMatch).Except(plain);
        int[] candidates = [.. plain, .. others.Where(other => plain.Length == 0 || plain.Any(bays => StandsFor(other, bays)))];
        if (candidates.Length == 0)
            throw _table.MissingColumn($"no bay column was found; name it with {Flag}");

        (int best, int known) = candidates.Select(column => (column, Known: CountKnownBays(column))).MaxBy(each => each.Known);
        if (known > 0)
            return best;

        string examples = Wording.List(_table.FilledCells(best).Distinct().Take(3).Select(cell => Quotation.Of(cell)));
        throw _table.MissingColumn(
            $"no row can be used: the ids in column {_table.Quoted(best)} ({examples}) match no bay "
                + $"of district '{_district.Id}', whose first is '{_district.Bays[0].Id}'. "
                + $"Name another column with {Flag}, or import the district with those ids"
        );
    }

    /// <summary>
    /// Whether a column has about one value for each of another's, and is too often a bay's id for that to be chance.
    /// </summary>
    private bool StandsFor(int other, int bays)
    {
        (string Other, string Bay)[] pairs = [.. _table.Rows.Select(row => (row[other], row[bays])).Distinct()];
        string[] values = [.. pairs.Select(pair => pair.Other).Distinct()];
        int fewestDistinct = Math.Min(values.Length, pairs.DistinctBy(pair => pair.Bay).Count());
        int known = values.Count(value => FindBay(value) is not null);
        bool isOneToOne = 3 * fewestDistinct > 2 * pairs.Length;
        return isOneToOne && 2 * known > Math.Min(values.Length, _district.Bays.Count);
    }

    private int CountKnownBays(int column) => _table.Rows.Count(row => FindBay(row[column]) is not null);

    /// <summary>Either side may have 104 as 104.0. A record may also give a bay's UUID, or its pay station.</summary>
    private int? FindBay(string cell)
    {
        if (_district.FindBay(cell) is { } bay)
            return bay;

        bool isDigits = cell.All(char.IsAsciiDigit);
        string spelling = !isDigits && CellText.ParseNumber(cell) is { } number ? $"{number}" : cell;
        return _bayOfOtherSpelling.TryGetValue(spelling, out int index) ? index : null;
    }
}

using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Names;
using Kerbside.Workbench.Import.Networks;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace Kerbside.Workbench.Import.Kerbs;

/// <summary>Divides the rows that stand for many bays: pay stations, lengths of kerb, and groups of points.</summary>
/// <param name="snapper">Finds a pay station's street.</param>
/// <param name="bayMetres">The length of kerb that one bay takes.</param>
internal sealed class KerbDivider(Snapper snapper, double bayMetres)
{
    public const string LengthFlag = "--bay-length";
    public const double DefaultBayMetres = 6.5;

    private const int MostBays = 2_000_000;

    /// <param name="bays">In metres.</param>
    /// <exception cref="InputException">The rows stand for too many bays.</exception>
    public void Divide(BaysFile bays)
    {
        bool readsCounts = ChooseWhetherToReadCounts(bays);
        Dictionary<BayRow, Coordinate[]> divided = [];
        HashSet<Coordinate> dividedPlaces = [];
        int total = 0;
        foreach (BayRow row in bays.UsableRows)
        {
            if (FindPositions(row, readsCounts ? row.SpacesCell : "") is not { Length: > 1 } positions)
                continue;

            if (!dividedPlaces.Add(row.Position!))
            {
                row.SetAside("another row at its place stands for the same bays");
                continue;
            }

            divided.Add(row, positions);
            total += positions.Length;
            if (total > MostBays)
                throw new InputException($"{bays.Path}: its rows stand for more than the limit of {MostBays:N0} bays");
        }

        bays.Divide(divided);
        if (divided.Count > 0)
            bays.Choices.Add(Describe([.. divided.Keys], total));

        // Twin meters share a point by right.
        IEnumerable<BayRow> laidOut = divided.Keys.Where(row => row.Shape is not MultiPoint);
        string[] crammed = [.. laidOut.Where(row => Crowding.AreTooClose(divided[row])).Select(bays.Describe)];
        if (crammed.Length > 0)
            bays.Choices.Add($"Warning: these have more bays than fit along their kerb: {Wording.List(crammed)}.");
    }

    /// <summary>Null if the row is kept.</summary>
    private static string? FaultInCount(string cell, double count) =>
        SpacesColumn.ParseCount(cell) switch
        {
            0 => "it has no spaces",
            null when !CellText.IsBlank(cell) => $"its number of spaces cannot be read: '{Quotation.Of(cell)}'",
            _ when count > SpacesColumn.MostInARow => $"it stands for more than {SpacesColumn.MostInARow} bays, like a car park",
            _ => null,
        };

    private static Coordinate[] SpreadAlong(Geometry kerb, int count)
    {
        var line = new LengthIndexedLine(kerb);
        double spacing = kerb.Length / count;
        return [.. Enumerable.Range(0, count).Select(bay => line.ExtractPoint((bay + 0.5) * spacing))];
    }

    private bool ChooseWhetherToReadCounts(BaysFile bays)
    {
        const string Flag = SpacesColumn.Flag;
        if (bays.Spaces is not { } column)
        {
            bays.Choices.Add($"Bays are counted in no column, so a pay station is taken for one bay ({Flag} names one).");
            return false;
        }

        bool isBelied = column.IsGuess && Crowding.BeliesCounts([.. bays.UsableRows], bayMetres);
        bays.Choices.Add(
            isBelied
                ? $"Column {column.QuotedName} was not taken for each row's bays: the rows lie too close ({Flag} overrules that)."
                : $"Bays are counted in column {column.QuotedName} ({Flag} changes that, or takes '{NameColumns.None}')."
        );
        return !isBelied;
    }

    private string Describe(List<BayRow> rows, int bays) =>
        $"{Wording.Count(rows.Count, "row stands", "rows stand")} for {bays} bays, with ids such as {rows[0].Id}-2. "
        + $"Where the file does not place or count them, each takes {bayMetres} m of kerb ({LengthFlag} changes that).";

    /// <summary>A shape too short for two is one long bay, such as a loading bay.</summary>
    private double CountThatFit(Geometry kerb) => kerb.Length < 2 * bayMetres ? 1 : Math.Round(kerb.Length / bayMetres);

    /// <summary>Empty if the row is to stay as it is, or has been set aside.</summary>
    private Coordinate[] FindPositions(BayRow row, string countCell)
    {
        Geometry? kerb = KerbLine.Of(row.Shape);
        Coordinate[] points = row.Shape is MultiPoint ? row.Shape.Coordinates : [];
        double count = SpacesColumn.ParseCount(countCell) ?? (kerb is null ? points.Length : CountThatFit(kerb));
        if (FaultInCount(countCell, count) is { } fault)
            row.SetAside(fault);
        if (!row.IsUsable || count <= 1)
            return [];

        if (kerb is not null)
            return SpreadAlong(kerb, (int)count);

        bool hasPointForEach = count == points.Length && Array.TrueForAll(points, point => point.IsValid);
        return hasPointForEach ? points : SpreadBeside(row, (int)count);
    }

    /// <summary>To both sides of a pay station, as far from the centreline as it is, and within its block.</summary>
    private Coordinate[] SpreadBeside(BayRow station, int count)
    {
        if (snapper.FindNearestBlock(station.Position!) is not { } block)
            return [];

        // Nearer to a junction than to its own centreline, a bay would fall to the cross street.
        double leftMetres = block.MetresLeftOf(station.Position!);
        double margin = Math.Min(Math.Abs(leftMetres), block.Line.Length / 4);
        double length = Math.Min(count * bayMetres, block.Line.Length - (2 * margin));
        double latestStart = Math.Max(margin, block.Line.Length - margin - length);
        double start = Math.Clamp(block.MetresAlong(station.Position!) - (length / 2), margin, latestStart);
        double spacing = length / count;
        return [.. Enumerable.Range(0, count).Select(bay => block.PositionAt(start + ((bay + 0.5) * spacing), leftMetres))];
    }
}

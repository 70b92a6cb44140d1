using Kerbside.Workbench.Import.Bays;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace Kerbside.Workbench.Import.Kerbs;

/// <summary>
/// Tells a list of pay stations from a list of single bays, each of which gives its block's total or its own place in that.
/// </summary>
internal static class Crowding
{
    private const int SampleSize = 200;

    // Not even bays that stand at right angles to the kerb take less of it.
    private const double NarrowestBayMetres = 2;

    /// <summary>Whether other rows already lie along the kerb that most rows' counts would fill.</summary>
    /// <param name="rows">In metres.</param>
    /// <param name="bayMetres">The length of kerb that one bay takes.</param>
    public static bool BeliesCounts(BayRow[] rows, double bayMetres)
    {
        BayRow[] claiming = Array.FindAll(rows, row => CountOf(row) is > 1 and <= SpacesColumn.MostInARow);
        BayRow[] sample = [.. claiming.Where((_, index) => index % ((claiming.Length / SampleSize) + 1) == 0)];
        if (sample.Length == 0)
            return false;

        var places = new STRtree<Coordinate>();
        foreach (BayRow row in rows)
            places.Insert(new Envelope(row.Position), row.Position!);
        return 2 * sample.Count(row => !HasRoomOfItsOwn(row) && IsCrowded(row, places, bayMetres)) > sample.Length;
    }

    /// <summary>Whether a row's bays, in their order along the kerb, lie closer than cars can.</summary>
    public static bool AreTooClose(Coordinate[] bays) =>
        bays.Zip(bays.Skip(1), (one, next) => one.Distance(next)).Average() < NarrowestBayMetres;

    private static int CountOf(BayRow row) => SpacesColumn.ParseCount(row.SpacesCell) ?? 0;

    private static bool HasRoomOfItsOwn(BayRow row) =>
        row.Shape is MultiPoint || KerbLine.Of(row.Shape)?.Length > (CountOf(row) + 1) * NarrowestBayMetres;

    private static bool IsCrowded(BayRow row, STRtree<Coordinate> places, double bayMetres)
    {
        double halfLength = CountOf(row) * bayMetres / 2;
        var around = new Envelope(row.Position);
        around.ExpandBy(halfLength);
        int others = places.Query(around).Count(place => place.Distance(row.Position) <= halfLength) - 1;
        return 2 * others >= CountOf(row);
    }
}

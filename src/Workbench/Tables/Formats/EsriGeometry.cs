using System.Text.Json;
using Kerbside.Workbench.Files;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>Geometry in a JSON record, as an ArcGIS server writes it.</summary>
internal static class EsriGeometry
{
    private static readonly string[] Marks = ["x", "points", "paths", "rings"];

    public static bool Resembles(JsonElement value) => Marks.Any(mark => value.Field(mark) is not null);

    /// <summary>A point with no place is written with null or "NaN" for its x. It is read, as no geometry.</summary>
    public static bool TryParse(JsonElement value, out Geometry? geometry)
    {
        if (value.Field("x") is not null)
        {
            geometry = Shapes.Point(CellText.ParsePosition(value.Field("x").Text(), value.Field("y").Text()));
            return true;
        }

        IEnumerable<Geometry?> points = PositionsIn(value.Field("points")).Select(Shapes.Point);
        IEnumerable<Geometry?> lines = value.Field("paths").Items().Select(path => Shapes.Line(PositionsIn(path)));
        IEnumerable<Geometry?> outlines = value.Field("rings").Items().Select(ring => Shapes.Outline(PositionsIn(ring)));
        geometry = Shapes.Together([.. points, .. lines, .. WithoutHoles([.. outlines])]);
        return geometry is not null;
    }

    /// <summary>A hole runs the other way round from the first ring.</summary>
    private static IEnumerable<Geometry?> WithoutHoles(Geometry?[] outlines) =>
        outlines.Where(outline => outline is null || IsAnticlockwise(outline) == IsAnticlockwise(outlines[0]));

    private static bool IsAnticlockwise(Geometry? outline) => outline is Polygon { Shell.IsCCW: true };

    private static IEnumerable<Coordinate?> PositionsIn(JsonElement? list) => list.Items().Select(item => PositionOf(item));

    private static Coordinate? PositionOf(JsonElement? numbers)
    {
        JsonElement?[] pair = [.. numbers.Items().Take(2)];
        return pair.Length < 2 ? null : CellText.ParsePosition(pair[0].Text(), pair[1].Text());
    }
}

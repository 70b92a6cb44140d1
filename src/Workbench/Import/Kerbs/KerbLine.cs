using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Kerbs;

/// <summary>Finds the line along which a shape's bays lie.</summary>
internal static class KerbLine
{
    // Wider than one row of bays, an outline is a car park or a zone.
    private const double WidestRowMetres = 8;

    /// <summary>Null for points, and for an outline that is no row of bays.</summary>
    /// <param name="shape">In metres.</param>
    public static Geometry? Of(Geometry? shape)
    {
        if (shape is null || !shape.Coordinates.All(corner => corner.IsValid))
            return null;

        IEnumerable<Geometry> parts = Enumerable.Range(0, shape.NumGeometries).Select(shape.GetGeometryN);
        LineString[] lines = [.. parts.Select(LineOfPart).OfType<LineString>().Where(line => line.Length > 0)];
        return lines.Length == 0 ? null : new MultiLineString(lines);
    }

    private static LineString? LineOfPart(Geometry part) =>
        part switch
        {
            Polygon or LineString { IsClosed: true } => MidlineOf(part),
            LineString line => line,
            _ => null,
        };

    /// <summary>The long axis of the narrowest rectangle round an outline.</summary>
    private static LineString? MidlineOf(Geometry outline)
    {
        if (MinimumDiameter.GetMinimumRectangle(outline) is not Polygon { Coordinates: [var a, var b, var c, var d, _] })
            return null;

        LineSegment[] ends = a.Distance(b) < b.Distance(c) ? [new(a, b), new(c, d)] : [new(b, c), new(d, a)];
        return ends[0].Length > WidestRowMetres ? null : new LineString([ends[0].MidPoint, ends[1].MidPoint]);
    }
}

using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables;

/// <summary>Builds geometry from a file's lists of positions. It is null if a position or a part is missing.</summary>
internal static class Shapes
{
    public static Geometry? Point(Coordinate? position) => position is null ? null : new Point(position);

    public static Geometry? Line(IEnumerable<Coordinate?> positions)
    {
        Coordinate?[] course = [.. positions];
        return course.Length < 2 || course.Contains(null) ? null : new LineString(course);
    }

    /// <summary>The ring need not be closed.</summary>
    public static Geometry? Outline(IEnumerable<Coordinate?> positions)
    {
        if (Line(positions) is not LineString { NumPoints: > 2 } line)
            return null;

        Coordinate[] ring = line.IsClosed ? line.Coordinates : [.. line.Coordinates, line.Coordinate];
        return new Polygon(new LinearRing(ring));
    }

    public static Geometry? Together(IEnumerable<Geometry?> parts)
    {
        Geometry?[] all = [.. parts];
        return all.Length == 0 || all.Contains(null) ? null : GeometryFactory.Default.BuildGeometry(all);
    }

    /// <summary>A copy with every position moved.</summary>
    public static Geometry Moved(Geometry shape, Func<Coordinate, Coordinate> move)
    {
        Geometry copy = shape.Copy();
        copy.Apply(new Mover(move));
        return copy;
    }

    private sealed class Mover(Func<Coordinate, Coordinate> move) : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq, int i)
        {
            Coordinate moved = move(new Coordinate(seq.GetX(i), seq.GetY(i)));
            seq.SetX(i, moved.X);
            seq.SetY(i, moved.Y);
        }
    }
}

using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace Kerbside.Workbench.Import.Centrelines;

/// <summary>
/// A street from one junction to the next. Bays snap to its evenly spaced slots, of which the first and last are the junctions.
/// </summary>
/// <param name="From">The node at its start.</param>
/// <param name="To">The node at its end.</param>
/// <param name="Line">Its course, in metres.</param>
/// <param name="Names">The name of each straight part of the line. A street may change its name between junctions.</param>
/// <param name="Component">Equal for blocks that are connected.</param>
internal sealed record Block(int From, int To, LineString Line, string?[] Names, int Component)
{
    private const double LeastSpacingMetres = 6.5;

    // Slots do not fall just where a name changes, so a stretch may run a little way into the next street.
    private const double ShareUnderOtherNames = 0.1;

    public int LastSlot { get; } = Math.Max(1, (int)(Line.Length / LeastSpacingMetres));

    public double SpacingMetres => Line.Length / LastSlot;

    public int SlotNear(Coordinate position) => (int)Math.Round(MetresAlong(position) / SpacingMetres);

    public Coordinate PositionOf(int slot) => PositionAt(slot * SpacingMetres);

    public Coordinate PositionAt(double metresAlong) => new LengthIndexedLine(Line).ExtractPoint(metresAlong);

    public Coordinate PositionAt(double metresAlong, double metresLeft) =>
        new LengthIndexedLine(Line).ExtractPoint(metresAlong, metresLeft);

    /// <summary>How far a position lies to the left of the block, going from its start. To the right it is negative.</summary>
    public double MetresLeftOf(Coordinate position)
    {
        LineSegment nearest = new LocationIndexedLine(Line).Project(position).GetSegment(Line);
        return nearest.Length == 0 ? 0 : nearest.OrientationIndex(position) * nearest.DistancePerpendicular(position);
    }

    /// <summary>How far along the block its nearest place to this position is.</summary>
    public double MetresAlong(Coordinate position) => new LengthIndexedLine(Line).Project(position);

    public double MetresTo(Coordinate position) => DistanceComputer.PointToSegmentString(position, Line.Coordinates);

    /// <summary>The name of a part of it. Null if it mostly has none, or is partly one street and partly another.</summary>
    public string? NameBetween(double fromMetres, double toMetres)
    {
        Dictionary<string, double> metresUnderName = [];
        double start = 0;
        foreach ((int index, string? name) in Names.Index())
        {
            double end = start + Line.GetCoordinateN(index).Distance(Line.GetCoordinateN(index + 1));
            double overlap = Math.Min(end, toMetres) - Math.Max(start, fromMetres);
            if (name is not null && overlap > 0)
                metresUnderName[name] = metresUnderName.GetValueOrDefault(name) + overlap;

            start = end;
        }

        if (metresUnderName.Count == 0)
            return null;

        KeyValuePair<string, double> longest = metresUnderName.MaxBy(named => named.Value);
        double metres = toMetres - fromMetres;
        double metresUnderOthers = metresUnderName.Values.Sum() - longest.Value;
        bool isOneStreet = 2 * longest.Value > metres && metresUnderOthers <= ShareUnderOtherNames * metres;
        return isOneStreet ? longest.Key : null;
    }
}

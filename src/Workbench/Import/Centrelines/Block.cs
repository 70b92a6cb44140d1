using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace Kerbside.Workbench.Import.Centrelines;

/// <summary>
/// A street from one junction to the next. Bays snap to its evenly spaced slots, of which the first and last are the junctions.
/// </summary>
/// <param name="From">The node at its start.</param>
/// <param name="To">The node at its end.</param>
/// <param name="Line">Its course, in metres.</param>
/// <param name="Component">Equal for blocks that are connected.</param>
internal sealed record Block(int From, int To, LineString Line, int Component)
{
    private const double LeastSpacingMetres = 6.5;

    public int LastSlot { get; } = Math.Max(1, (int)(Line.Length / LeastSpacingMetres));

    public double SpacingMetres => Line.Length / LastSlot;

    public int SlotNear(Coordinate position)
    {
        double metresAlong = new LengthIndexedLine(Line).Project(position);
        return (int)Math.Round(metresAlong / SpacingMetres);
    }

    public Coordinate PositionOf(int slot) => new LengthIndexedLine(Line).ExtractPoint(slot * SpacingMetres);
}

using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Bays;

/// <summary>One row of a city's inventory, or one of the bays that a row stands for, and what becomes of it.</summary>
/// <param name="number">Its line or record in the file.</param>
/// <param name="id">Its id, which may be blank.</param>
/// <param name="position">In the file's coordinates.</param>
internal sealed class BayRow(int number, string id, Coordinate? position)
{
    public int Number => number;

    public string Id { get; set; } = id;

    /// <summary>In the file's coordinates at first, and in metres once it is in an inventory. A usable row has one.</summary>
    public Coordinate? Position { get; set; } = position;

    /// <summary>
    /// Its line, outline or several points, if it is not one point. It is in the same coordinates as the position.
    /// </summary>
    public Geometry? Shape { get; set; }

    /// <summary>Its cell in the column that may say how many bays it stands for.</summary>
    public string SpacesCell { get; init; } = "";

    /// <summary>How far it lies from its street's centreline, once it has one.</summary>
    public double SnapMetres { get; set; }

    /// <summary>The number painted on it, if the file has one.</summary>
    public string? Label { get; init; }

    /// <summary>The label that a guess would have given it, if a flag overrules that guess.</summary>
    public string? OverruledLabel { get; init; }

    /// <summary>The street that the file says it is on.</summary>
    public string? Street { get; init; }

    /// <summary>Null while it may be placed.</summary>
    public string? SetAsideReason { get; private set; }

    public bool IsUsable => SetAsideReason is null;

    public void SetAside(string reason) => SetAsideReason = reason;

    /// <summary>Moves its position, which it must have, and its shape.</summary>
    public void Move(Func<Coordinate, Coordinate> move)
    {
        Position = move(Position!);
        Shape = Shape is null ? null : Shapes.Moved(Shape, move);
    }
}

using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables;

/// <summary>One line, record or feature of a table.</summary>
/// <param name="Number">Its line, or its place in the list; from 1.</param>
/// <param name="Cells">Trimmed. It may have fewer than the table has columns.</param>
/// <param name="Geometry">What the format keeps beside the cells, as GeoJSON does.</param>
/// <param name="Fault">Why it cannot be believed, if it cannot.</param>
internal sealed record Row(int Number, string[] Cells, Geometry? Geometry = null, string? Fault = null)
{
    public const string UnreadableGeometry = "its geometry cannot be read";

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

namespace Kerbside.Protocol.Events;

/// <summary>A place, as GeoJSON writes it.</summary>
/// <param name="Type">Always <c>Point</c>.</param>
/// <param name="Coordinates">The longitude, and then the latitude.</param>
public sealed record GeoJsonPoint(string Type, IReadOnlyList<double> Coordinates)
{
    /// <summary>The point at these degrees.</summary>
    public static GeoJsonPoint At(double longitude, double latitude) => new("Point", [longitude, latitude]);
}

using System.Numerics;
using Kerbside.Pricing.Districts;
using Coordinate = NetTopologySuite.Geometries.Coordinate;

namespace Kerbside.Workbench.Projections;

/// <summary>Where to draw a district's points, in metres east and north.</summary>
internal static class StreetLayout
{
    public static Vector2[] Of(District district)
    {
        if (district.Points.Any(point => point.Lon is null))
            return StressLayout.Of(district.Graph);

        Coordinate[] degrees = [.. district.Points.Select(point => new Coordinate(point.Lon!.Value, point.Lat!.Value))];
        var projection = new LocalProjection(degrees[0]);
        return [.. degrees.Select(projection.ToMetres).Select(metres => new Vector2((float)metres.X, (float)metres.Y))];
    }
}

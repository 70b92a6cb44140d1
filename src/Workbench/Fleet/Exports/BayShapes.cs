using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol.Events;
using Kerbside.Workbench.Fleet.Exports.Formats;
using Kerbside.Workbench.Projections;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Fleet.Exports;

/// <summary>Where a district's bays are on the earth.</summary>
internal sealed class BayShapes
{
    // A district file has only a bay's place along the centreline, so its outline is a nominal one.
    public const double LengthMetres = 6;
    private const double WidthMetres = 2.4;

    private readonly District _district;
    private readonly LocalProjection _projection;

    /// <exception cref="InputException">A bay has no coordinates. The message starts with <paramref name="path"/>.</exception>
    public BayShapes(District district, string path)
    {
        _district = district;
        foreach (int point in district.PointOfBay)
        {
            if (DegreesOf(point) is not null)
                continue;

            string id = district.Points[point].Id;
            throw new InputException($"{path}: point '{id}' has a bay but no lon and lat, which an export needs");
        }

        _projection = new LocalProjection(DegreesOfBay(0));
    }

    public GeoJsonPoint PlaceOf(int bay)
    {
        Coordinate degrees = DegreesOfBay(bay);
        return GeoJsonPoint.At(degrees.X, degrees.Y);
    }

    public GeoJsonPolygon OutlineOf(IEnumerable<int> bays)
    {
        MultiPoint corners = GeometryFactory.Default.CreateMultiPointFromCoords([.. bays.SelectMany(CornersInMetres)]);

        // The hull is clockwise, and GeoJSON wants an outer ring the other way.
        Coordinate[] ring = corners.ConvexHull().Reverse().Coordinates;
        return GeoJsonPolygon.Inside([.. ring.Select(ToLongitudeAndLatitude)]);
    }

    private double[] ToLongitudeAndLatitude(Coordinate metres)
    {
        Coordinate degrees = _projection.ToDegrees(metres)!;
        return [degrees.X, degrees.Y];
    }

    private Coordinate[] CornersInMetres(int bay)
    {
        Coordinate centre = _projection.ToMetres(DegreesOfBay(bay));
        (double sine, double cosine) = Math.SinCos(StreetAngle(bay, centre));
        return
        [
            Corner(-LengthMetres / 2, -WidthMetres / 2),
            Corner(-LengthMetres / 2, WidthMetres / 2),
            Corner(LengthMetres / 2, -WidthMetres / 2),
            Corner(LengthMetres / 2, WidthMetres / 2),
        ];

        Coordinate Corner(double along, double across) =>
            new(centre.X + (along * cosine) - (across * sine), centre.Y + (along * sine) + (across * cosine));
    }

    /// <summary>In radians from east, towards the street's next point. East if that point has no coordinates.</summary>
    private double StreetAngle(int bay, Coordinate centre)
    {
        int neighbour = _district.Graph.LinksOf(_district.PointOfBay[bay])[0].Point;
        if (DegreesOf(neighbour) is not { } degrees)
            return 0;

        Coordinate next = _projection.ToMetres(degrees);
        return Math.Atan2(next.Y - centre.Y, next.X - centre.X);
    }

    private Coordinate DegreesOfBay(int bay) => DegreesOf(_district.PointOfBay[bay])!;

    private Coordinate? DegreesOf(int point) => _district.Points[point] is { Lon: { } lon, Lat: { } lat } ? new(lon, lat) : null;
}

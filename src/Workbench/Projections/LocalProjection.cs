using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Projections;

/// <summary>
/// Turns a file's coordinates into metres east and north of an origin. Across one city the error is a few in a thousand.
/// </summary>
internal sealed class LocalProjection
{
    // The WGS 84 ellipsoid.
    private const double EquatorialRadiusMetres = 6_378_137;
    private const double EccentricitySquared = 0.00669438;

    private const double FullCircleDegrees = 360;
    private const int DecimalsForACentimetre = 7;

    private readonly Coordinate _origin;
    private readonly double _metresPerX;
    private readonly double _metresPerY;

    /// <param name="origin">In the file's coordinates.</param>
    /// <param name="metresPerUnit">For a projected grid; null for WGS 84 degrees.</param>
    public LocalProjection(Coordinate origin, double? metresPerUnit = null)
    {
        _origin = origin;
        IsFromDegrees = metresPerUnit is null;

        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(origin.Y));
        double latitudeFactor = 1 - (EccentricitySquared * sine * sine);
        double metresPerDegree = double.DegreesToRadians(EquatorialRadiusMetres) / Math.Sqrt(latitudeFactor);
        _metresPerX = metresPerUnit ?? metresPerDegree * cosine;
        _metresPerY = metresPerUnit ?? metresPerDegree * (1 - EccentricitySquared) / latitudeFactor;
    }

    /// <summary>Whether the file's coordinates are longitude and latitude, and not those of a projected grid.</summary>
    public bool IsFromDegrees { get; }

    public Coordinate ToMetres(Coordinate position)
    {
        double east = WrapLongitude(position.X - _origin.X);
        double north = position.Y - _origin.Y;
        return new Coordinate(east * _metresPerX, north * _metresPerY);
    }

    /// <summary>To the centimetre; null on a projected grid.</summary>
    public Coordinate? ToDegrees(Coordinate metres)
    {
        if (!IsFromDegrees)
            return null;

        double longitude = WrapLongitude(_origin.X + (metres.X / _metresPerX));
        double latitude = _origin.Y + (metres.Y / _metresPerY);
        return new Coordinate(Math.Round(longitude, DecimalsForACentimetre), Math.Round(latitude, DecimalsForACentimetre));
    }

    private double WrapLongitude(double east) => IsFromDegrees ? Math.IEEERemainder(east, FullCircleDegrees) : east;
}

using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Projections;

/// <summary>Turns a file's coordinates into metres east and north of an origin. Across one city the error is a few in a thousand.</summary>
internal sealed class Plane
{
    private const double EquatorMetres = 6_378_137;
    private const double EccentricitySquared = 0.00669438;

    private readonly Coordinate _origin;
    private readonly double _metresPerX;
    private readonly double _metresPerY;
    private readonly bool _isDegrees;

    /// <param name="origin">In the file's coordinates.</param>
    /// <param name="metresPerUnit">For a projected grid; null for WGS 84 degrees.</param>
    public Plane(Coordinate origin, double? metresPerUnit = null)
    {
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(origin.Y));
        double flattening = 1 - (EccentricitySquared * sine * sine);
        double perDegree = double.DegreesToRadians(EquatorMetres) / Math.Sqrt(flattening);
        (_origin, _isDegrees) = (origin, metresPerUnit is null);
        (_metresPerX, _metresPerY) = (
            metresPerUnit ?? perDegree * cosine,
            metresPerUnit ?? perDegree * (1 - EccentricitySquared) / flattening
        );
    }

    /// <summary>Whether it could be degrees, in either order.</summary>
    public static bool IsDegrees(Coordinate at) =>
        Math.Max(Math.Abs(at.X), Math.Abs(at.Y)) <= 180 && Math.Min(Math.Abs(at.X), Math.Abs(at.Y)) <= 90;

    public static Coordinate Swap(Coordinate at) => new(at.Y, at.X);

    /// <summary>A middle that a few wild positions cannot move.</summary>
    public static Coordinate Median(IReadOnlyCollection<Coordinate> points) =>
        new(
            points.Select(at => at.X).Order().ElementAt(points.Count / 2),
            points.Select(at => at.Y).Order().ElementAt(points.Count / 2)
        );

    public Coordinate ToMetres(Coordinate at) => new(Wrap(at.X - _origin.X) * _metresPerX, (at.Y - _origin.Y) * _metresPerY);

    /// <summary>To the centimetre; null on a projected grid.</summary>
    public Coordinate? ToDegrees(Coordinate metres) =>
        _isDegrees
            ? new Coordinate(
                Math.Round(Wrap(_origin.X + (metres.X / _metresPerX)), 7),
                Math.Round(_origin.Y + (metres.Y / _metresPerY), 7)
            )
            : null;

    private double Wrap(double east) => _isDegrees ? Math.IEEERemainder(east, 360) : east;
}

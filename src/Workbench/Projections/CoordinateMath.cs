using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Projections;

/// <summary>Works on a file's coordinates before it is known what kind they are.</summary>
internal static class CoordinateMath
{
    public const double MaxLatitude = 90;

    private const double MaxLongitude = 180;

    // Each is a metre or so.
    private const double NearInDegrees = 1e-5;
    private const double NearOnAGrid = 2;

    /// <summary>Whether it could be longitude and latitude, in either order.</summary>
    public static bool CouldBeDegrees(Coordinate position)
    {
        double x = Math.Abs(position.X);
        double y = Math.Abs(position.Y);
        return Math.Max(x, y) <= MaxLongitude && Math.Min(x, y) <= MaxLatitude;
    }

    public static bool AreOnePlace(Coordinate one, Coordinate other) =>
        one.Distance(other) <= (CouldBeDegrees(one) ? NearInDegrees : NearOnAGrid);

    public static Coordinate SwapAxes(Coordinate position) => new(position.Y, position.X);

    /// <summary>A middle that a few wild positions cannot move.</summary>
    public static Coordinate Median(IReadOnlyCollection<Coordinate> positions)
    {
        int middle = positions.Count / 2;
        double x = positions.Select(position => position.X).Order().ElementAt(middle);
        double y = positions.Select(position => position.Y).Order().ElementAt(middle);
        return new Coordinate(x, y);
    }
}

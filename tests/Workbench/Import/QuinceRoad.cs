using Kerbside.Pricing.Districts;

namespace Kerbside.Tests.Workbench.Import;

/// <summary>One straight street of 700 m that runs east, and places along it in metres.</summary>
internal static class QuinceRoad
{
    public const string Streets = "name,wkt\nQuince Road,\"LINESTRING (10 50, 10.009763 50)\"";

    private const double MetresPerDegreeEast = 71_696;
    private const double MetresPerDegreeNorth = 111_229;

    /// <summary>As two cells: latitude and longitude.</summary>
    public static string At(double east, double north = 4) => $"{Latitude(north)},{Longitude(east)}";

    /// <summary>As well-known text has it.</summary>
    public static string Corner(double east, double north = 4) => $"{Longitude(east)} {Latitude(north)}";

    /// <summary>A file of bays 7 m apart, with these cells before their positions.</summary>
    public static string Bays(string header, params string[] rows) =>
        $"{header},lat,lon\n{string.Join('\n', rows.Select((row, index) => $"{row},{At(20 + (7 * index))}"))}\n";

    public static double EastOf(Bay bay) => (bay.Lon!.Value - 10) * MetresPerDegreeEast;

    public static double NorthOf(Bay bay) => (bay.Lat!.Value - 50) * MetresPerDegreeNorth;

    private static string Longitude(double east) => $"{10 + (east / MetresPerDegreeEast):F7}";

    private static string Latitude(double north) => $"{50 + (north / MetresPerDegreeNorth):F7}";
}

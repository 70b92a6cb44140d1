using System.Globalization;
using Kerbside.Domain.Inputs;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Projections;
using Kerbside.Workbench.Projections.Grids;
using NetTopologySuite.Geometries;

namespace Kerbside.Tests.Workbench.Import;

/// <summary>GDAL puts a place on a grid, and describes that grid. The import must find the place again.</summary>
public sealed class GridTests
{
    // Datums have several published shifts, which differ by this much.
    private const double ToleranceMetres = 4;

    [Theory]
    [InlineData("3857 32631 25831 2154 3949", 2.35, 48.86)]
    [InlineData("27700", -0.13, 51.51)]
    [InlineData("2157 29902 29903", -6.26, 53.35)]
    [InlineData("28992", 4.9, 52.37)]
    [InlineData("31370", 4.35, 50.85)]
    [InlineData("2056 21781", 8.54, 47.37)]
    [InlineData("2180", 21.01, 52.23)]
    [InlineData("3006 3067", 20.26, 63.83)]
    [InlineData("2193", 174.76, -36.85)]
    [InlineData("28356 7856 32756", 151.21, -33.87)]
    [InlineData("31983", -46.63, -23.55)]
    [InlineData("2950 32188 2952 32190", -75.7, 45.42)]
    [InlineData("2227 2229 2230", -118.24, 36.05)]
    [InlineData("2248 26985 2272 26918", -75.6, 39.7)]
    [InlineData("2249 26986 2263", -72.6, 41.2)]
    [InlineData("2285 2926 2913", -122.33, 46.6)]
    [InlineData("3435", -87.63, 41.88)]
    public async Task A_grid_that_is_built_in_is_known_by_its_code(string codes, double longitude, double latitude)
    {
        var place = new Coordinate(longitude, latitude);
        foreach (string code in codes.Split(' '))
            AssertFinds(place, await PutOnGridAsync(place, code), $"urn:ogc:def:crs:EPSG::{code}");
    }

    [Theory]
    [InlineData(27700, -0.13, 51.51)]
    [InlineData(4277, -0.13, 51.51)]
    [InlineData(27572, 2.35, 48.86)]
    [InlineData(28992, 4.9, 52.37)]
    [InlineData(2056, 8.54, 47.37)]
    [InlineData(31370, 4.35, 50.85)]
    [InlineData(31468, 11.58, 48.14)]
    [InlineData(31256, 16.37, 48.21)]
    [InlineData(3003, 9.19, 45.46)]
    [InlineData(2100, 23.73, 37.98)]
    [InlineData(2039, 34.78, 32.08)]
    [InlineData(2326, 114.17, 22.32)]
    [InlineData(3035, 13.4, 52.52)]
    [InlineData(3005, -123.12, 49.28)]
    [InlineData(2263, -73.99, 40.73)]
    [InlineData(3857, -73.99, 40.73)]
    public async Task Any_other_is_read_from_its_text_in_either_dialect(int code, double longitude, double latitude)
    {
        var place = new Coordinate(longitude, latitude);
        Coordinate onGrid = await PutOnGridAsync(place, $"{code}");
        foreach (string dialect in new[] { "wkt_esri", "wkt1" })
            AssertFinds(place, onGrid, await Gdal.RunAsync("gdalsrsinfo", "-o", dialect, $"EPSG:{code}"));
    }

    [Theory]
    [InlineData("EPSG:5514", "not one that is built in")]
    [InlineData("PROJCS[\"a\",GEOGCS[", "damaged")]
    [InlineData("PROJCRS[\"a\"]", "version 1")]
    public void One_that_cannot_be_converted_is_refused(string text, string complaint) =>
        Assert.Contains(complaint, Assert.Throws<InputException>(() => Grid.Parse(text)).Message);

    private static async Task<Coordinate> PutOnGridAsync(Coordinate place, string code)
    {
        const string Command = """echo "$1" | "$0" -s_srs EPSG:4326 -t_srs "EPSG:$2" -output_xy""";
        string answer = await Gdal.RunAsync("sh", "-c", Command, Needs.Program("gdaltransform"), $"{place.X} {place.Y}", code);
        double[] numbers = [.. answer.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
        return new Coordinate(numbers[0], numbers[1]);
    }

    private static void AssertFinds(Coordinate place, Coordinate onGrid, string gridName)
    {
        Coordinate found = new GridConverter(Grid.Parse(gridName)).ToDegrees(onGrid);
        double metres = new LocalProjection(place).ToMetres(found).Distance(new Coordinate(0, 0));
        Assert.True(metres < ToleranceMetres, $"{metres:F1} m off on {gridName}");
    }
}

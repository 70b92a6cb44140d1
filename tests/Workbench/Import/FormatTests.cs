using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Workbench.Import;

public sealed class FormatTests : IDisposable
{
    private const string SemicolonsUnderATitle = """
        Meters of 2027

         BAY ID ; Latitude ;LONGITUDE
        007;-37,90005;144,9003
        ;;
        Zoë;-37,90005;144,9016
        9;-37,8995;144,90105
        """;

    private const string TabsAndPairs =
        "OBJECTID\tPOST_ID\tLocation\n"
        + "1\t007\t(-37.90005, 144.9003)\n"
        + "2\tZoë\t(-37.90005, 144.9016)\n"
        + "3\t9\t(-37.8995, 144.90105)";

    private const string GridBesideDegrees = """
        id,x,y,lng,lat
        007,315000,5803000,144.9003,-37.90005
        Zoë,315100,5803000,144.9016,-37.90005
        9,315050,5803050,144.90105,-37.8995
        """;

    private const string NestedRecords = """
        [{"id":"007","at":{"lat":-37.90005,"lon":144.9003}},
         {"id":"Zoë","at":{"lat":"-37.90005","lon":144.9016}},
         {"id":9,"at":{"lat":-37.8995,"lon":144.90105}}]
        """;

    private readonly ImportFolder _folder = new();

    [Theory]
    [InlineData(CityFiles.WktStreets, CityFiles.CsvBays)]
    [InlineData(CityFiles.OsmStreets, CityFiles.CsvBays)]
    [InlineData(CityFiles.GeoJsonStreets, CityFiles.GeoJsonBays)]
    [InlineData(CityFiles.GeoJsonStreets, SemicolonsUnderATitle)]
    [InlineData(CityFiles.GeoJsonStreets, TabsAndPairs)]
    [InlineData(CityFiles.GeoJsonStreets, CityFiles.WktBays)]
    [InlineData(CityFiles.OverpassStreets, CityFiles.CsvBays)]
    [InlineData(CityFiles.EsriStreets, CityFiles.EsriBays)]
    [InlineData(CityFiles.Kml, CityFiles.Kml)]
    [InlineData(CityFiles.GeoJsonStreets, GridBesideDegrees)]
    [InlineData(CityFiles.GeoJsonStreets, NestedRecords)]
    public async Task Every_format_however_it_was_saved_gives_the_same_district(string streets, string bays)
    {
        await _folder.ImportAsync(CityFiles.GeoJsonStreets, CityFiles.CsvBays);
        string expected = File.ReadAllText(_folder.TownPath);
        Assert.Equal(["007", "Zoë", "9"], DistrictJson.Parse(expected).Bays.Select(bay => bay.Id));

        foreach ((byte[] streetBytes, byte[] bayBytes) in SavedAs.Every(streets).Zip(SavedAs.Every(bays)))
        {
            File.Delete(_folder.TownPath);
            string streetsPath = _folder.Scratch.Write("streets", streetBytes);
            string baysPath = _folder.Scratch.Write("bays", bayBytes);

            await ImportFolder.ImportFilesAsync(streetsPath, baysPath, _folder.TownPath, "--name-column", "none");

            Assert.Equal(expected, File.ReadAllText(_folder.TownPath));
        }
    }

    [Fact]
    public async Task A_flag_swaps_the_bays_latitude_and_longitude()
    {
        Tool import = await _folder.ImportAsync(CityFiles.WktStreets, "id,lon,lat\n1,-37.9,144.9003", "--swap-bays");

        Assert.Equal(1, import.Json["placed"].Whole());
    }

    [Fact]
    public async Task Flags_give_a_grids_unit_and_the_id_column()
    {
        const string streets = "wkt\n\"LINESTRING (1000 5000, 1400 5000)\"";
        const string bays = "id,tag,x,y\n1,A,1000,5010\n2,B,1400,5010";

        await _folder.ImportAsync(streets, bays, "--projected", "feet", "--id-column", "tag");

        District district = _folder.LoadTown();
        Assert.Equal("A", district.Bays[0].Id);
        Assert.Equal(121.92, district.Streets.Sum(street => street.Length.Value));
    }

    [Fact]
    public async Task The_example_district_is_what_its_sources_import_to_with_a_drivers_page_added()
    {
        string imported = _folder.Scratch["old-town.json"];

        await ImportFolder.ImportFilesAsync(Checkout.At("examples/streets.geojson"), Checkout.At("examples/bays.csv"), imported);

        string example = File.ReadAllText(Checkout.At("examples/old-town.json"));
        string withoutPage = example.Replace(" \"driverPage\": \"https://parking.example/\",", "");
        string expectedHash = DistrictLoader.Parse(withoutPage, "old-town.json").Hash;
        Assert.Equal(expectedHash, DistrictLoader.Load(imported).Hash);
    }

    public void Dispose() => _folder.Dispose();
}

using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Workbench.Import;

public sealed class ImportTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Town => _scratch["town.json"];

    [Theory]
    [InlineData(CityFiles.WktStreets, CityFiles.CsvBays)]
    [InlineData(CityFiles.OsmStreets, CityFiles.CsvBays)]
    [InlineData(CityFiles.GeoJsonStreets, CityFiles.GeoJsonBays)]
    [InlineData(
        CityFiles.GeoJsonStreets,
        "Meters of 2027\n\n BAY ID ; Latitude ;LONGITUDE\n007;-37,90005;144,9003\n;;\nZoë;-37,90005;144,9016\n9;-37,8995;144,90105"
    )]
    [InlineData(
        CityFiles.GeoJsonStreets,
        "OBJECTID\tPOST_ID\tLocation\n1\t007\t(-37.90005, 144.9003)\n2\tZoë\t(-37.90005, 144.9016)\n3\t9\t(-37.8995, 144.90105)"
    )]
    [InlineData(
        CityFiles.GeoJsonStreets,
        "id,shape\n007,POINT (144.9003 -37.90005)\nZoë,POINT (144.9016 -37.90005)\n9,POINT (144.90105 -37.8995)"
    )]
    [InlineData(
        CityFiles.GeoJsonStreets,
        "id,x,y,lng,lat\n007,315000,5803000,144.9003,-37.90005\nZoë,315100,5803000,144.9016,-37.90005\n9,315050,5803050,144.90105,-37.8995"
    )]
    [InlineData(
        CityFiles.GeoJsonStreets,
        """[{"id":"007","at":{"lat":-37.90005,"lon":144.9003}},{"id":"Zoë","at":{"lat":"-37.90005","lon":144.9016}},{"id":9,"at":{"lat":-37.8995,"lon":144.90105}}]"""
    )]
    public async Task Every_format_however_it_was_saved_gives_the_same_district(string streets, string bays)
    {
        await ImportAsync(CityFiles.GeoJsonStreets, CityFiles.CsvBays);
        string clean = File.ReadAllText(Town);
        Assert.Equal(["007", "Zoë", "9"], DistrictJson.Parse(clean).Bays.Select(bay => bay.Id));
        foreach ((byte[] streetBytes, byte[] bayBytes) in SavedAs.Every(streets).Zip(SavedAs.Every(bays)))
        {
            File.Delete(Town);
            await Tool.RunAsync(
                "import",
                "--streets",
                _scratch.Write("streets", streetBytes),
                "--bays",
                _scratch.Write("bays", bayBytes),
                "--out",
                Town
            );
            Assert.Equal(clean, File.ReadAllText(Town));
        }
    }

    [Fact]
    public async Task Every_row_is_placed_or_listed_with_its_reason()
    {
        JsonNode report = (
            await ImportAsync(
                CityFiles.WktStreets + "\nIsle,street,\"LINESTRING (144.91 -37.9, 144.911 -37.9)\"",
                """
                id,lat,lon,on_off
                1,-37.9,144.9003,ON
                twin,-37.9,144.9003,ON
                ,-37.9,144.9005,ON
                1,-37.9,144.9007,ON
                =cmd(),,,ON
                5,-37.9,144.9009,OFF
                6,-37.95,144.9009,ON
                7,-37.9,144.9105,ON
                """
            )
        ).Json;
        Assert.Equal((8, 3), (report["rows"].Whole(), report["placed"].Whole()));
        Assert.Equal(
            ["5 repeated id", "6 no position", "7 off-street", "8 no street w", "9 its street "],
            report["setAside"]
                .Items()
                .Select(row => $"{row!["row"]} {row["reason"].Text()![..Math.Min(11, row["reason"].Text()!.Length)]}")
        );
        Assert.Contains("6,'=cmd(),no position", File.ReadAllText(_scratch["town.set-aside.csv"]));
    }

    [Theory]
    [InlineData("id,lon,lat\n1,-37.9,144.9003", "add --swap-bays")]
    [InlineData("id,x,y\n1,315000,5803000", "--projected")]
    [InlineData("id,colour\n1,red", "--lat-column")]
    [InlineData("id,lat,lon\n\"1,-37.9,144.9\n2,-37.9,144.9\n", "line 2: a quotation mark is never closed")]
    [InlineData("{\"features\": [\n{]}", "line 2")]
    [InlineData("", "the file is empty")]
    [InlineData("id,lat,lon\n1,-37.95,144.9", "no bay could be placed")]
    public async Task A_doubtful_or_broken_file_is_refused_with_its_remedy_and_the_old_district_stays_whole(
        string bays,
        string complaint
    )
    {
        await ImportAsync(CityFiles.WktStreets, CityFiles.CsvBays);
        string before = File.ReadAllText(Town);
        Tool failed = await ImportAsync(CityFiles.WktStreets, bays);
        Assert.Equal((1, "", before), (failed.ExitCode, failed.Out, File.ReadAllText(Town)));
        Assert.Matches($"kerbside: {Regex.Escape(_scratch["bays"])}: .*{Regex.Escape(complaint)}", failed.Error);
    }

    [Fact]
    public async Task Flags_settle_what_is_doubtful()
    {
        Assert.Equal(
            1,
            (await ImportAsync(CityFiles.WktStreets, "id,lon,lat\n1,-37.9,144.9003", "--swap-bays")).Json["placed"].Whole()
        );
        File.Delete(Town);
        await ImportAsync(
            "wkt\n\"LINESTRING (1000 5000, 1400 5000)\"",
            "id,tag,x,y\n1,A,1000,5010\n2,B,1400,5010",
            "--projected",
            "feet",
            "--id-column",
            "tag"
        );
        District district = DistrictLoader.Load(Town).District;
        Assert.Equal(("A", 121.92), (district.Bays[0].Id, district.Streets.Sum(street => street.Length.Value)));
    }

    [Fact]
    public async Task Entities_are_not_resolved_and_deep_nesting_is_refused()
    {
        string secret = _scratch.Write("secret", "residential");
        string xml = CityFiles.OsmStreets.Replace("<osm>", $"<!DOCTYPE osm [<!ENTITY x SYSTEM \"file://{secret}\">]><osm>&x;");
        Assert.Contains("undeclared entity", (await ImportAsync(xml, CityFiles.CsvBays)).Error);
        Assert.Contains("depth of 64", (await ImportAsync(new string('[', 100_000), CityFiles.CsvBays)).Error);
        Assert.Contains(
            "limit of 64",
            (await ImportAsync("<osm>" + string.Concat(Enumerable.Repeat("<a>", 100_000)), CityFiles.CsvBays)).Error
        );
    }

    [Fact]
    public async Task An_update_keeps_cabinets_seed_and_tariff_and_reports_what_changed()
    {
        await ImportAsync(CityFiles.WktStreets, CityFiles.CsvBays);
        District edited = DistrictLoader
            .Load(Town)
            .District.Edited("\"c1\"", "\"bolted\"")
            .Edited("\"base\": 200", "\"base\": 120")
            .With(99, new PricingSettings());
        _scratch.Write("town.json", edited);
        JsonNode report = (
            await ImportAsync(CityFiles.WktStreets, CityFiles.CsvBays.Replace("9,-37.8995,144.90105", "new,-37.9,144.9004"))
        ).Json;
        District after = DistrictLoader.Load(Town).District;
        Assert.Equal((99, 120), (after.Seed, after.Tariff.Base.MinorUnits));
        Assert.All(after.Bays, bay => Assert.Equal("bolted", bay.Cabinet));
        Assert.Equal(
            ["Bays added new", "Bays removed 9"],
            report["changes"].Items().SelectMany(c => c!["ids"].Items().Select(id => $"{c["change"]} {id}"))
        );
    }

    [Fact]
    public async Task Around_takes_one_area_and_a_folder_is_cut_where_bays_are_sparse()
    {
        Assert.Equal(
            1,
            (await ImportAsync(CityFiles.WktStreets, CityFiles.CsvBays, "--around", "-37.9,144.9003", "--radius", "20"))
                .Json["placed"]
                .Whole()
        );
        string bays =
            "id,x,y\n"
            + string.Concat(Enumerable.Range(0, 100).Select(i => $"{i},{1000 + (i * 7) + (i >= 45 ? 300 : 0)},5000\n"));
        string streets = "wkt\n\"LINESTRING (1000 5000, 1450 5000, 2100 5000)\"\n\"LINESTRING (1450 5000, 1450 5100)\"";
        Tool split = await Tool.RunAsync(
            "import",
            "--streets",
            _scratch.Write("s", streets),
            "--bays",
            _scratch.Write("b", bays),
            "--out",
            _scratch["city"],
            "--size",
            "80",
            "--projected",
            "metres",
            "--json"
        );
        Assert.Equal([55, 45], split.Json["districts"].Items().Select(district => district!["bays"].Whole()));
    }

    [Fact]
    public async Task The_example_district_is_what_its_sources_import_to()
    {
        await Tool.RunAsync(
            "import",
            "--streets",
            Checkout.At("examples/streets.geojson"),
            "--bays",
            Checkout.At("examples/bays.csv"),
            "--out",
            _scratch["old-town.json"]
        );
        Assert.Equal(
            DistrictLoader.Load(Checkout.At("examples/old-town.json")).Hash,
            DistrictLoader.Load(_scratch["old-town.json"]).Hash
        );
    }

    public void Dispose() => _scratch.Dispose();

    private Task<Tool> ImportAsync(string streets, string bays, params string[] more) =>
        Tool.RunAsync([
            "import",
            "--streets",
            _scratch.Write("streets", streets),
            "--bays",
            _scratch.Write("bays", bays),
            "--out",
            Town,
            "--json",
            .. more,
        ]);
}

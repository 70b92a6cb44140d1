using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Workbench.Import;

/// <summary>The files that a GIS office hands over, as GDAL writes them.</summary>
public sealed class GisTests : IDisposable
{
    private const double TenCentimetres = 1e-6;

    private readonly ImportFolder _folder = new();
    private readonly string _streetsCsv;
    private readonly string _baysCsv;

    public GisTests()
    {
        _streetsCsv = Scratch.Write("streets.csv", CityFiles.WktStreets.Replace("geometry", "WKT"));
        _baysCsv = Scratch.Write("bays.csv", CityFiles.WktBays);
    }

    private Scratch Scratch => _folder.Scratch;

    [Theory]
    [InlineData("shp", "")]
    [InlineData("shp", "-t_srs EPSG:28355 -lco ENCODING=UTF-8 -dim XYZM")]
    [InlineData("shp", "-t_srs EPSG:3111 -lco ENCODING=CP850")]
    [InlineData("shp.zip", "-t_srs EPSG:3857")]
    [InlineData("gpkg", "")]
    [InlineData("gpkg", "-t_srs EPSG:7899 -dim XYZ")]
    [InlineData("kml", "-f KML")]
    [InlineData("kmz", "-f LIBKML")]
    [InlineData("geojson", "-t_srs EPSG:32755")]
    public async Task Each_format_on_each_grid_gives_the_same_bays_in_degrees(string extension, string flags)
    {
        string[] options = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        await Gdal.ConvertAsync(_streetsCsv, Scratch[$"streets.{extension}"], options);
        await Gdal.ConvertAsync(_baysCsv, Scratch[$"bays.{extension}"], options);

        Tool import = await ImportAsync($"streets.{extension}", $"bays.{extension}");

        AssertHasTheThreeBays(import);
        Assert.Equal(flags.Contains("-t_srs"), import.Out.Contains("converted to degrees"));
        Assert.Equal(["High street", "Low street"], _folder.LoadTown().Streets.Select(street => street.Name).Distinct().Order());
    }

    [Theory]
    [InlineData("EPSG:28355")]
    [InlineData("grid.prj")]
    public async Task A_flag_names_the_grid_of_a_file_that_does_not(string grid)
    {
        await Gdal.ConvertAsync(_baysCsv, Scratch["grid.shp"], "-t_srs", "EPSG:28355");
        await Gdal.ConvertAsync(_baysCsv, Scratch["grid.csv"], "-t_srs", "EPSG:28355", "-lco", "GEOMETRY=AS_XY");

        Assert.Contains("--bays-crs", (await ImportAsync("streets.csv", "grid.csv")).Error);
        string codeOrPath = grid.Contains(':') ? grid : Scratch[grid];
        AssertHasTheThreeBays(await ImportAsync("streets.csv", "grid.csv", "--bays-crs", codeOrPath));
    }

    [Fact]
    public async Task A_grid_that_cannot_be_converted_is_refused_unless_both_files_are_to_stay_on_it()
    {
        await Gdal.ConvertAsync(_streetsCsv, Scratch["streets.shp"], "-t_srs", "EPSG:20255");
        await Gdal.ConvertAsync(_baysCsv, Scratch["bays.shp"], "-t_srs", "EPSG:20255");

        Assert.Matches("bays.shp: its datum, 'D_Australian_1966', lies", (await ImportAsync("streets.shp", "bays.shp")).Error);
        Assert.Contains("3 placed", (await ImportAsync("streets.shp", "bays.shp", "--projected", "metres")).Out);
    }

    [Fact]
    public async Task A_unit_that_the_files_own_grid_belies_is_refused()
    {
        await Gdal.ConvertAsync(_streetsCsv, Scratch["streets.shp"], "-t_srs", "EPSG:28355");
        await Gdal.ConvertAsync(_baysCsv, Scratch["bays.shp"], "-t_srs", "EPSG:28355");

        Assert.Contains("is in another unit", (await ImportAsync("streets.shp", "bays.shp", "--projected", "feet")).Error);
    }

    [Fact]
    public async Task One_GeoPackage_gives_both_its_layers_by_their_names_or_by_flags()
    {
        await Gdal.ConvertAsync(_streetsCsv, Scratch["city.gpkg"], "-nln", "Road \"centrelines\"");
        await Gdal.ConvertAsync(_baysCsv, Scratch["city.gpkg"], "-update", "-nln", "meters");
        await Gdal.ConvertAsync(_baysCsv, Scratch["city.gpkg"], "-update", "-nln", "old_meters", "-limit", "1");
        byte[] before = File.ReadAllBytes(Scratch["city.gpkg"]);

        Tool guessed = await ImportAsync("city.gpkg", "city.gpkg");

        AssertHasTheThreeBays(guessed);
        Assert.Matches("read 'meters', and not .*'old_meters'.*--bays-layer", guessed.Out);
        Assert.Contains("1 placed", (await ImportAsync("city.gpkg", "city.gpkg", "--bays-layer", "OLD_METERS")).Out);
        Assert.Contains("Its layers are", (await ImportAsync("city.gpkg", "city.gpkg", "--bays-layer", "trees")).Error);
        Assert.Equal(before, File.ReadAllBytes(Scratch["city.gpkg"]));
    }

    [Fact]
    public async Task A_workbooks_largest_sheet_is_read()
    {
        await Gdal.RunAsync("ogr2ogr", Scratch["bays.xlsx"], Scratch.Write("notes.csv", "made by,on\nus,Monday"));
        await Gdal.RunAsync("ogr2ogr", "-update", Scratch["bays.xlsx"], Scratch.Write("list.csv", CityFiles.CsvBays));

        AssertHasTheThreeBays(await ImportAsync("streets.csv", "bays.xlsx"));
    }

    [Fact]
    public async Task A_shapefiles_deleted_record_is_passed_over_and_a_field_that_is_not_sound_stops_nothing()
    {
        Scratch.Write("typed.csvt", "Real(10.3),Date,String");
        string csv = Scratch.Write("typed.csv", "bay,laid,WKT\n7,2020-01-02,POINT (144.9003 -37.9)\n8,,POINT (144.9004 -37.9)");
        await Gdal.ConvertAsync(csv, Scratch["typed.shp"]);
        byte[] dbf = File.ReadAllBytes(Scratch["typed.dbf"]);
        "2020ju02*"u8.CopyTo(dbf.AsSpan(dbf.AsSpan().IndexOf("20200102"u8)));
        Scratch.Write("typed.dbf", dbf);

        Assert.Contains("1 row = 1 placed", (await ImportAsync("streets.csv", "typed.shp")).Out);
        Assert.Equal("7", _folder.LoadTown().Bays[0].Id);
    }

    [Fact]
    public async Task A_shapefiles_code_page_may_be_given_by_its_number()
    {
        string csv = Scratch.Write("east.csv", "bay,WKT\n中山路,POINT (144.9003 -37.9)");
        await Gdal.ConvertAsync(csv, Scratch["east.shp"], "-lco", "ENCODING=CP936");
        Scratch.Write("east.cpg", "936");

        await ImportAsync("streets.csv", "east.shp");

        Assert.Equal("中山路", _folder.LoadTown().Bays[0].Id);
    }

    [Theory]
    [InlineData("bays.shp", "bays.shp: this shapefile is cut short")]
    [InlineData("bays.dbf", "bays.dbf: this dBASE file is damaged or cut short")]
    public async Task A_shapefile_that_is_cut_short_is_refused(string part, string complaint)
    {
        await Gdal.ConvertAsync(_baysCsv, Scratch["bays.shp"]);
        Assert.Contains("one part of a shapefile", (await ImportAsync("streets.csv", "bays.dbf")).Error);
        Scratch.Write(part, File.ReadAllBytes(Scratch[part])[..^20]);

        Assert.Contains(complaint, (await ImportAsync("streets.csv", "bays.shp")).Error);
    }

    public void Dispose() => _folder.Dispose();

    private Task<Tool> ImportAsync(string streets, string bays, params string[] flags) =>
        ImportFolder.ImportFilesAsync(Scratch[streets], Scratch[bays], _folder.TownPath, flags);

    private void AssertHasTheThreeBays(Tool import)
    {
        Assert.Contains("3 rows = 3 placed", import.Succeeded.Out);
        IReadOnlyList<Bay> bays = _folder.LoadTown().Bays;
        Assert.Equal(["007", "Zoë", "9"], bays.Select(bay => bay.Id));
        Assert.Equal(144.9016, bays[1].Lon!.Value, TenCentimetres);
        Assert.Equal(-37.90005, bays[1].Lat!.Value, TenCentimetres);
    }
}

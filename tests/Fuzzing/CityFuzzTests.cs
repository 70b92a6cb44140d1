using Kerbside.Platform.Files;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Building;
using Kerbside.Workbench.Import.Grouping;
using Kerbside.Workbench.Import.Inventories;
using Kerbside.Workbench.Import.Reports;
using Kerbside.Workbench.Import.Streets;
using Kerbside.Workbench.Replay.Stays;
using static Kerbside.Tests.Fuzzing.Fuzzer;

namespace Kerbside.Tests.Fuzzing;

/// <summary>The files that come from a city: its streets, its bays and its stays.</summary>
public sealed class CityFuzzTests : IDisposable
{
    private const string Kerbs = """
        id,status,spaces,WKT
        1.0,Active,4,POINT (144.9003 -37.90005)
        2,Removed,,"MULTIPOINT ((144.9004 -37.90005), (144.9005 -37.90005))"
        3,,,"LINESTRING (144.9011 -37.90005, 144.9015 -37.90005)"
        3,,,"POLYGON ((144.9011 -37.89995, 144.9015 -37.89995, 144.9015 -37.89993, 144.9011 -37.89995))"
        """;

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("bay,arrival,departure\n1,2027-03-01T08:00:00+11:00,13/03/2027 9:00 PM\n2,20270301T0800,1803891600\n")]
    [InlineData("marker,id,date,time,state\nQ,1,2027-03-01,08:00,occupied\nQ,1,2027-03-01,09:00,vacant\n")]
    [InlineData(
        """
        {"data": {"events": [{"event_type": "park_start", "event_time": 1809421200000, "curb_space_id": "1"},
         {"event_type": "park_end", "event_time": 1809424800000, "curb_space_id": "1"}]}}
        """
    )]
    public void Stays_files(string sound)
    {
        var town = DistrictLoader.From(Towns.Street());
        Fuzz(sound, text => StaysFile.Read(_scratch.Write("stays", text), town, new StayColumns()));
    }

    [Theory]
    [InlineData(CityFiles.GeoJsonStreets)]
    [InlineData(CityFiles.WktStreets)]
    [InlineData(CityFiles.OsmStreets)]
    [InlineData(CityFiles.OverpassStreets)]
    [InlineData(CityFiles.EsriStreets)]
    [InlineData(CityFiles.Kml)]
    public void Streets_files(string sound)
    {
        string bays = _scratch.Write("bays", Kerbs);
        Fuzz(sound, text => Import(_scratch.Write("streets", text), bays));
    }

    [Theory]
    [InlineData(CityFiles.CsvBays)]
    [InlineData(CityFiles.GeoJsonBays)]
    [InlineData(CityFiles.EsriBays)]
    [InlineData(CityFiles.Kml)]
    [InlineData(Kerbs)]
    [InlineData("""{"elements": [{"type": "node", "id": 1, "lat": -37.90005, "lon": 144.9003, "tags": {"capacity": "3"}}]}""")]
    public void Bays_files(string sound) => Fuzz(sound, text => ImportBays(_scratch.Write("bays", text)));

    [Theory]
    [InlineData("bays.shp", "bays.shp", "POINT")]
    [InlineData("bays.shp", "bays.shp", "MULTIPOINT")]
    [InlineData("bays.shp", "bays.shp", "LINESTRING")]
    [InlineData("bays.shp", "bays.shp", "POLYGON")]
    [InlineData("bays.shp", "bays.dbf", "POINT")]
    [InlineData("bays.shp", "bays.prj", "LINESTRING")]
    [InlineData("bays.shp.zip", "bays.shp.zip", "POINT")]
    [InlineData("bays.gpkg", "bays.gpkg", "POLYGON")]
    public async Task Files_from_a_GIS(string file, string part, string shape)
    {
        IEnumerable<string> lines = Kerbs.Split('\n').Where(line => line.Contains($",{shape}") || line.Contains($"\"{shape}"));
        string csv = _scratch.Write("source.csv", $"id,status,spaces,WKT\n{string.Join('\n', lines)}".Replace("Removed", ""));
        await Gdal.ConvertAsync(csv, _scratch[file], "-t_srs", "EPSG:3111");

        if (part.EndsWith(".prj", StringComparison.Ordinal))
            Fuzz(File.ReadAllText(_scratch[part]), text => ImportAfter(_scratch.Write(part, text)));
        else
            Fuzz(File.ReadAllBytes(_scratch[part]), bytes => ImportAfter(_scratch.Write(part, bytes)));

        void ImportAfter(string written) => ImportBays(Path.Combine(Path.GetDirectoryName(written)!, file));
    }

    [Fact]
    public void Workbooks()
    {
        const string Rows = """
            <row r="1"><c r="A1" t="inlineStr"><is><t>lat</t></is></c><c r="B1" t="str"><v>lon</v></c></row>
            <row r="2"><c r="A2"><v>-37.90005</v></c><c r="B2"><v>144.9003</v></c></row>
            <row r="3"><c r="A3" s="1"><v>46511.5</v></c><c r="B3" s="2"><v>7</v></c></row>
            <row r="4"><c r="A4"><v>-37.90005</v></c><c r="B4"><v>144.9004</v></c></row>
            """;
        Fuzz(Rows, rows => ImportBays(_scratch.Write("bays", Zips.Workbook(rows))));
    }

    public void Dispose() => _scratch.Dispose();

    private static void Import(string streets, string bays)
    {
        var inventory = Inventory.Project(StreetsFile.Read(streets), BaysFile.Read(bays, new()), new CoordinateOptions());
        var silent = new Terminal(TextWriter.Null, TextWriter.Null, IsInteractive: false);
        var plan = new ImportPlan("town", Towns.Tariff, []) { Cabinets = new CabinetShape(SpanMetres: 20, KeepsToOneSide: true) };
        ImportReport report = ImportReport.Of(inventory, Importer.Run(inventory, plan, silent), plan);
        Assert.Equal(inventory.Bays.Rows.Count, report.Placed + report.SetAside.Count);
    }

    private void ImportBays(string bays) => Import(_scratch.Write("streets", CityFiles.WktStreets), bays);
}

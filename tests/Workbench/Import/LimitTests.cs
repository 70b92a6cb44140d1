using System.Buffers.Binary;
using System.Text;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Files;
using Microsoft.Data.Sqlite;

namespace Kerbside.Tests.Workbench.Import;

public sealed class LimitTests : IDisposable
{
    private const string TooLong = "a value is longer than the limit of 8 MB";

    private static readonly string Huge = new('x', InputLimits.CellLength + 10);

    private readonly ImportFolder _folder = new();

    [Theory]
    [InlineData("id,lat,lon\n1,-37.9,144.9\nHUGE,-37.9,144.9", "line 3")]
    [InlineData("id,lat,lon\n1,-37.9,144.9\nHUGEHUGE,-37.9,144.9", "line 3")]
    [InlineData("[{\"id\": 1}, {\"id\": \"HUGE\"}]", "record 2")]
    [InlineData("[{\"HUGE\": 1}]", "record 1")]
    [InlineData("<kml>\n<Placemark><name>HUGE</name></Placemark></kml>", "line 2")]
    [InlineData("<osm>\n<node id='HUGE'/></osm>", "line 2")]
    [InlineData("{\"elements\": [{\"type\": \"node\", \"tags\": {\"a\": \"HUGE\"}}]}", "element 1")]
    public async Task A_value_beyond_the_limit_is_refused_by_its_place(string bays, string place) =>
        Assert.Contains($"{place}: {TooLong}", await ComplaintAsync(Encoding.UTF8.GetBytes(bays.Replace("HUGE", Huge))));

    [Theory]
    [InlineData("<row><c t='inlineStr'><is><t>HUGE</t></is></c></row>", TooLong)]
    [InlineData("<row r='1'><c r='XFD1'><v>1</v></c></row>", "limit of 2000 columns")]
    [InlineData("<row r='1048576'><c r='ZZ1048576'><v>1</v></c></row>", "cells, counting the empty ones")]
    public async Task So_is_a_workbook_beyond_one(string rows, string complaint) =>
        Assert.Contains(complaint, await ComplaintAsync(Zips.Workbook(rows.Replace("HUGE", Huge))));

    [Theory]
    [InlineData("create table bays as select hex(zeroblob(5000000)) as id", $"feature 1: {TooLong}")]
    [InlineData("create view bays as with recursive n(i) as (select 1 union all select i + 1 from n) select i from n", "views")]
    public async Task So_is_a_GeoPackage_beyond_one_or_with_a_view_that_never_ends(string sql, string complaint)
    {
        string path = _folder.Scratch["made.gpkg"];
        await using (var database = new SqliteConnection($"Data Source={path};Pooling=false"))
        {
            database.Open();
            await using SqliteCommand command = database.CreateCommand();
            command.CommandText = $"create table gpkg_contents as select 'bays' as table_name, 'attributes' as data_type; {sql}";
            command.ExecuteNonQuery();
        }

        Assert.Contains(complaint, await ComplaintAsync(File.ReadAllBytes(path)));
    }

    [Theory]
    [InlineData(InputLimits.FileBytes + 1, "unpacks to more than the limit of 512 MB")]
    [InlineData(30, "its checksum is wrong")]
    public async Task An_archive_is_held_to_the_size_that_it_declares(int declared, string complaint)
    {
        const int SizeInDirectory = 24;
        byte[] zip = Zips.Of(("bays.csv", CityFiles.CsvBays));
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(zip.AsSpan().IndexOf("PK\x01\x02"u8) + SizeInDirectory), declared);

        Assert.Contains(complaint, await ComplaintAsync(zip));
    }

    [Fact]
    public async Task An_archives_names_decide_nothing_about_what_is_written()
    {
        string outside = _folder.Scratch["escaped.csv"];
        string climbing = $"../../../../..{outside}.bays.csv";
        byte[] zip = Zips.Of(("__MACOSX/._bays.csv", Huge), (outside, "a\nb"), (climbing, CityFiles.CsvBays));

        Tool import = await ImportAsync(zip);

        Assert.Contains("3 placed", import.Succeeded.Out);
        string[] files = Directory.GetFiles(_folder.Scratch.Folder);
        Assert.Equal(["bays", "streets", "town.json"], files.Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("id,lat,lon\nLONG,-37.95,144.9")]
    [InlineData("idLONG,latLONG,lon\n1,-37.95,144.9")]
    [InlineData("id,status,spaces,lat,lon\n1,removedLONGremoved,1,-37.9,144.9\n2,,LONG,-37.9,144.9\n3,,1,-37.95,144.9")]
    [InlineData("[{\"id\": tLONG}]")]
    [InlineData("<kml><LONG></kml>")]
    [InlineData("{\"crs\": {\"properties\": {\"name\": \"LONG\"}}, \"geometry\": {\"x\": 5000, \"y\": 5000}}")]
    public async Task What_an_error_quotes_is_short(string bays) =>
        Assert.NotEmpty(await ComplaintAsync(Encoding.UTF8.GetBytes(bays.Replace("LONG", Huge[..50_000]))));

    public void Dispose() => _folder.Dispose();

    private Task<Tool> ImportAsync(byte[] bays)
    {
        string streets = _folder.Scratch.Write("streets", CityFiles.WktStreets);
        return ImportFolder.ImportFilesAsync(streets, _folder.Scratch.Write("bays", bays), _folder.TownPath);
    }

    private async Task<string> ComplaintAsync(byte[] bays)
    {
        Tool import = await ImportAsync(bays);
        Assert.Equal(1, import.ExitCode);
        Assert.InRange(import.Error.Length, 1, 3000);
        return import.Error;
    }
}

using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using static Kerbside.Tests.Workbench.Import.QuinceRoad;

namespace Kerbside.Tests.Workbench.Import;

/// <summary>Files that could be misread with no error, and what the import says of its guesses.</summary>
public sealed class GuessTests : IDisposable
{
    private readonly ImportFolder _folder = new();

    private IEnumerable<string> Ids => _folder.LoadTown().Bays.Select(bay => bay.Id);

    [Theory]
    [InlineData("status", "Active Active Active Removed Retired Planned", "", "1 2 3")]
    [InlineData("status", "Active Active Active Removed Retired Planned", "--status active,planned", "1 2 3 6")]
    [InlineData("status", "Active Active Active Removed Retired Planned", "--status-column none", "1 2 3 4 5 6")]
    [InlineData("METER_STAT", "In_Service Out-of-Service Permanently_Removed -", "", "1 4")]
    [InlineData("état", "Actif Supprimé", "", "1")]
    [InlineData("is_active", "Y N true 0", "", "1 3")]
    [InlineData("removed", "Y N", "", "2")]
    [InlineData("DEACTIVATED", "Yes No -", "", "2 3")]
    [InlineData("is_out_of_service", "true false", "", "2")]
    [InlineData("disabled", "Y N", "", "1 2")]
    [InlineData("REMOVED_DATE", "2019-05-01 - 5/1/19 1556668800000", "", "2")]
    [InlineData("date_of_removal", "9999-12-31 12/30/1899 -2209161600000 253402214400000 0 20190501", "", "1 2 3 4 5")]
    [InlineData("active,retired_on", "Y,2019-05-01 Y,-", "", "2")]
    [InlineData("sensor_status,status", "Inactive,Active Inactive,Active_pending_upgrade OK,Removed", "", "1 2")]
    [InlineData("in_use", "true false", "", "1 2")]
    [InlineData("ACTIVESENS", "Y N", "", "1 2")]
    [InlineData("status", "Present Unoccupied", "", "1 2")]
    [InlineData("flag", "M U M", "--status-column flag --status M", "1 3")]
    public async Task Meters_that_are_not_in_use_are_set_aside(string column, string statuses, string flags, string kept)
    {
        string[] rows = [.. statuses.Split(' ').Select((status, index) => $"{index + 1},{status}")];

        Tool import = await ImportAsync(Bays($"space_id,{column}", rows), flags);

        Assert.Equal(kept.Split(' '), Ids);
        Assert.All(import.Json["setAside"].Items(), row => Assert.StartsWith("its status is", row!["reason"].Text()));
    }

    [Fact]
    public async Task A_removed_meter_leaves_its_id_to_the_one_that_replaced_it_and_unknown_codes_are_shown()
    {
        Tool import = await ImportAsync(Bays("id,status", "A,Removed", "A,M", "B,U"));

        Assert.Equal(["A", "B"], Ids);
        Assert.Contains("Kept: M (1), U (1). Set aside: Removed (1). --status", Choices(import));
        Assert.Contains("no row has the status 'X'", (await ImportAsync(Bays("id,status", "A,M"), "--status X")).Error);
    }

    [Theory]
    [InlineData("pole,tariff", "QR-{0},{1}")]
    [InlineData("OBJECTID,pole,days", "{0}{1},QR-{0},{1}")]
    public async Task A_pole_that_is_listed_for_each_tariff_is_one_bay(string header, string row)
    {
        var rows = Enumerable.Range(0, 6).Select(i => $"{string.Format(null, row, i / 2, i)},{At(20 + (7 * (i / 2)))}");

        Tool import = await ImportAsync($"{header},lat,lon\n{string.Join('\n', rows)}");

        Assert.Equal(["QR-0", "QR-1", "QR-2"], Ids);
        Assert.Equal(3, import.Json["setAside"].Items().Count(entry => entry!["reason"].Text() == "repeated id"));
    }

    [Fact]
    public async Task A_pole_with_a_row_for_each_side_is_two_bays()
    {
        await ImportAsync($"OBJECTID,pole,side,lat,lon\n1,A,L,{At(20)}\n2,A,R,{At(20)}");

        Assert.Equal(["1", "2"], Ids);
    }

    [Fact]
    public async Task An_update_takes_its_ids_from_the_column_that_the_district_has_them_from()
    {
        string bays = Bays("OBJECTID,pole", "1,A", "2,B");
        await ImportAsync(bays, "--id-column OBJECTID");

        await ImportAsync(bays);

        Assert.Equal(["1", "2"], Ids);
    }

    [Theory]
    [InlineData("1 2 9", false)]
    [InlineData("1 8 9", true)]
    public async Task An_update_that_drops_most_of_a_districts_bays_is_warned_of(string ids, bool isWarned)
    {
        await ImportAsync(Bays("id", "1", "2", "3"));

        Tool update = await ImportAsync(Bays("id", ids.Split(' ')));

        Assert.Equal(isWarned, string.Concat(update.Json["warnings"].Items()).Contains("2 of the 3 bays"));
    }

    [Fact]
    public async Task A_header_that_resembles_a_shape_is_still_a_header()
    {
        await ImportAsync($"id,\"Point (lat, lon)\"\n7,\"({At(20)})\"");

        Assert.Equal(["7"], Ids);
    }

    [Theory]
    [InlineData("Numéro de tronçon", "No id column")]
    [InlineData("Link no", "Column 'Link no' was not taken for ids: 2 rows repeat one at another position")]
    [InlineData("meter_id", "2 rows with an id from another position got one such as 901-2")]
    public async Task Equal_ids_at_different_positions_cast_doubt_on_their_column(string column, string told)
    {
        Tool import = await ImportAsync(Bays(column, "901", "901", "902", "903", "904", "904"));

        Assert.Equal(6, Ids.Count());
        Assert.Contains(told, Choices(import));
    }

    [Theory]
    [InlineData("11.0 12.00 A.0", "11 12 A.0")]
    [InlineData("11.0 11.1", "11.0 11.1")]
    public async Task Ids_that_were_written_as_floats_are_whole_again(string written, string ids)
    {
        await ImportAsync(Bays("bay_id", written.Split(' ')));

        Assert.Equal(ids.Split(' '), Ids);
    }

    [Fact]
    public async Task A_district_that_has_such_ids_already_keeps_them_since_its_cabinets_are_wired_by_them()
    {
        await ImportAsync(Bays("bay_id", "11.0", "11.1"));

        await ImportAsync(Bays("bay_id", "11.0"));

        Assert.Equal(["11.0"], Ids);
    }

    [Fact]
    public async Task Columns_of_zeros_do_not_hide_the_real_positions()
    {
        Tool import = await ImportAsync($"WKT,bay_id,gps_lat,gps_long\nPOINT ({Corner(20)}),11,0,0\nPOINT ({Corner(27)}),12,0,0");

        Assert.Equal(2, import.Json["placed"].Whole());
        Assert.Contains("zeros in columns 'lat' and 'lon'", (await ImportAsync("id,lat,lon\n1,0,0")).Error);
    }

    [Fact]
    public async Task A_file_with_no_header_is_read_whole_by_its_columns_numbers()
    {
        string bays = $"Q1,{At(20)}\nQ2,{At(27)}\n";

        Assert.Contains("It has no header row, so add one, or give columns by number: 1: Q1", (await ImportAsync(bays)).Error);
        await ImportAsync(bays, "--id-column 1 --lat-column 2 --lon-column 3");

        Assert.Equal(["Q1", "Q2"], Ids);
    }

    [Fact]
    public async Task Bays_that_move_far_to_reach_a_street_are_counted()
    {
        string bays = $"id,lat,lon\nnear,{At(100, 12)}\nfar,{At(100, 21)}\nfarther,{At(100, 48)}";

        Tool import = await _folder.ImportToAsync(_folder.TownPath, Streets, bays);

        Assert.Matches("2 bays moved more than 20 m .*: far, farther", import.Succeeded.Out);
    }

    [Theory]
    [InlineData(
        "<osm><node id='1' lat='50' lon='10'/><node id='2' lat='50' lon='10.01'/>"
            + "<way><nd ref='1'/><nd ref='2'/><tag k='highway' v='primary'/><tag k='tunnel' v='KIND'/></way></osm>"
    )]
    [InlineData("fclass,tunnel,wkt\nprimary,KIND,\"LINESTRING (10 50, 10.01 50)\"")]
    public async Task A_tunnel_takes_no_bays_but_a_passage_through_a_building_may(string streets)
    {
        Tool tunnel = await _folder.ImportAsync(streets.Replace("KIND", "yes"), Bays("id", "1"));
        Tool passage = await _folder.ImportAsync(streets.Replace("KIND", "building_passage"), Bays("id", "1"));

        Assert.Contains("1 left out: a tunnel", tunnel.Error);
        Assert.Equal(0, passage.ExitCode);
    }

    [Fact]
    public async Task It_says_which_currency_and_time_zone_it_wrote()
    {
        Assert.Matches("currency is AUD .*There is no time zone", Choices(await ImportAsync(Bays("id", "1"))));

        Tool again = await ImportAsync(Bays("id", "1"), "--currency eur --time-zone Europe/Berlin");

        Assert.Matches(@"currency is AUD \(kept.*time zone is Europe/Berlin", Choices(again));
        Assert.Equal("Europe/Berlin", _folder.LoadTown().Tariff.TimeZone);
        Assert.Contains("unknown zone 'Berlin'", (await ImportAsync(Bays("id", "1"), "--time-zone Berlin")).Error);
    }

    [Theory]
    [InlineData("--currency eur", true)]
    [InlineData("--currency aud", false)]
    [InlineData("", false)]
    public async Task A_currency_that_an_update_does_not_take_is_warned_of(string flags, bool isWarned)
    {
        await ImportAsync(Bays("id", "1"));

        Tool update = await ImportAsync(Bays("id", "1"), flags);

        Assert.Equal(isWarned, string.Concat(update.Json["warnings"].Items()).Contains("--currency EUR was not used"));
    }

    [Theory]
    [InlineData("--status-column names one")]
    [InlineData("--spaces-column names one")]
    [InlineData("--position-column")]
    public async Task It_names_the_flag_for_a_column_that_it_may_have_missed(string hint) =>
        Assert.Contains(hint, Choices(await ImportAsync(Bays("id,WORKS,QTY", "1,N,6"))));

    [Fact]
    public async Task A_count_of_the_bays_that_a_station_serves_is_read()
    {
        await ImportAsync(Bays("id,STALLS_SERVED", "P,3"));

        Assert.Equal(["P-1", "P-2", "P-3"], Ids);
    }

    [Theory]
    [InlineData("FID", true)]
    [InlineData("OBJECTID", true)]
    [InlineData("GlobalID", false)]
    [InlineData("meter_id", false)]
    public async Task Ids_that_another_export_may_number_afresh_are_remarked_on(string column, bool isRemarkedOn)
    {
        Tool import = await ImportAsync(Bays(column, "1", "2"));

        Assert.Equal(isRemarkedOn, Choices(import).Contains("may number the rows afresh"));
    }

    [Fact]
    public async Task A_currency_that_is_not_known_is_warned_of() =>
        Assert.Contains("EUX", (await ImportAsync(Bays("id", "1"), "--currency EUX")).Succeeded.Error);

    [Fact]
    public async Task With_no_streets_it_prints_a_query_for_the_bays_area_whatever_one_wild_row_says()
    {
        string bays = _folder.Scratch.Write("bays.csv", $"{Bays("id", "1", "2")}3,5.0001,10.0001\n");

        Tool import = await Tool.RunAsync("import", "--bays", bays);

        Assert.Matches(@"curl .*way\[highway.*\(49\.997\d+,9\.996\d+,50\.002\d+,10\.004\d+\);", import.Out);
        Assert.Equal((1, true), (import.ExitCode, import.Error.Contains("--streets is missing")));
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(1, false)]
    public async Task Streets_that_do_not_cover_most_bays_are_told_of_first(int uncovered, bool isTold)
    {
        string bays = Bays("id", "1") + string.Concat(Enumerable.Range(2, uncovered).Select(id => $"{id},{At(id, 900)}\n"));

        Tool import = await _folder.ImportToAsync(_folder.TownPath, Streets, bays);

        Assert.Equal(isTold, import.Succeeded.Out.Split('\n')[0].Contains("do not cover most of the bays"));
        Assert.Equal(isTold, import.Out.Contains("curl"));
    }

    [Fact]
    public async Task A_download_that_the_server_cut_short_is_not_taken_for_the_whole()
    {
        string page = CityFiles.EsriBays.Replace("\"fields\"", "\"exceededTransferLimit\": true, \"fields\"");
        string timedOut = CityFiles.OsmStreets.Replace("</osm>", "<remark> runtime error: Query timed out </remark></osm>");

        Assert.Contains("only the first page", Choices(await _folder.ImportAsync(CityFiles.WktStreets, page)));
        Assert.Contains("the server did not finish it", (await _folder.ImportAsync(timedOut, CityFiles.CsvBays)).Error);
    }

    [Fact]
    public async Task Of_an_OpenStreetMap_file_only_its_parking_is_taken_for_bays()
    {
        const string Nodes = """
            <node id="8" lon="144.9003" lat="-37.90005"><tag k="amenity" v="parking_space"/><tag k="capacity" v="2"/></node>
            <node id="9" lon="144.9016" lat="-37.90005"><tag k="amenity" v="bench"/></node></osm>
            """;
        string both = CityFiles.OsmStreets.Replace("</osm>", Nodes);

        await _folder.ImportAsync(both, both);

        Assert.Equal(["8-1", "8-2"], Ids);
    }

    public void Dispose() => _folder.Dispose();

    private static string Choices(Tool import) => string.Join(' ', import.Json["choices"].Items());

    private Task<Tool> ImportAsync(string bays, string flags = "") =>
        _folder.ImportAsync(Streets, bays, flags.Split(' ', StringSplitOptions.RemoveEmptyEntries));
}

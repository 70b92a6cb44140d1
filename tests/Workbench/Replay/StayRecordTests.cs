using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol.Events;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay.Stays;

namespace Kerbside.Tests.Workbench.Replay;

/// <summary>The ways in which cities record stays, other than a row for each car.</summary>
public sealed class StayRecordTests : IDisposable
{
    private const string Times = "2027-05-04 09:00,2027-05-04 10:00";

    private readonly Scratch _scratch = new();
    private District _town = Towns.Street(bays: 6);

    [Theory]
    [InlineData("Vehicle Present", "True", "False", 1)]
    [InlineData("occupied", "1", "0", 1)]
    [InlineData("vacant", "no", "yes", 1)]
    [InlineData("Status", "Present", "Unoccupied", 1)]
    [InlineData("session_type", "parking", "area", 1)]
    [InlineData("Status", "Present", "Not Present", 1)]
    [InlineData("status", "Parked", "Departed", 0)]
    [InlineData("payment_status", "Full", "Free", 0)]
    [InlineData("occupancy_type", "1", "0", 0)]
    [InlineData("status", "1", "0", 0)]
    [InlineData("payment_type", "card", "free", 0)]
    public void A_row_for_an_empty_bay_is_no_driver(string column, string taken, string free, int setAside)
    {
        StaysFile stays = Read($"bay,arrival,departure,{column}\n1,{Times},{taken}\n2,{Times},{free}");

        Assert.Equal((2 - setAside, setAside), (stays.Demand.Motorists.Count, stays.SetAside.NoVehicle));
        Assert.Equal(setAside == 1, stays.Summary.Contains("no vehicle present: 1"));
    }

    [Theory]
    [InlineData("RoadId", "2 2 870 870 455 455")]
    [InlineData("id", "1 2 3 4 5 6")]
    [InlineData("DeviceId", "2 2 870 870 455 455")]
    public void A_column_that_equals_some_bays_ids_by_chance_is_not_taken_for_them(string column, string values)
    {
        string[] markers = column == "id" ? ["Q1", "Q1", "Q1", "Q2", "Q2", "Q2"] : ["Q1", "Q2", "R1", "R2", "S1", "S2"];
        string rows = string.Concat(markers.Zip(values.Split(' '), (marker, value) => $"\n{marker},{value},{Times}"));

        InputException refusal = Assert.Throws<InputException>(() => Read($"Marker,{column},arrival,departure{rows}"));

        Assert.Matches("column 'Marker' .* match no bay .*--bay-column, or import the district with those ids", refusal.Message);
    }

    [Fact]
    public void A_column_that_stands_for_the_markers_and_names_the_bays_is_taken() =>
        Assert.Contains("'DeviceId'", Read($"Marker,DeviceId,arrival,departure\nQ1,1,{Times}\nQ2,2,{Times}").ColumnsRead);

    [Fact]
    public void Columns_whose_names_only_resemble_the_right_ones_are_passed_over()
    {
        StaysFile stays = Read($"space_type,sensor_id,paid_end_time,arrival,departure\nwide,1,2027-05-04 09:30,{Times}");

        Assert.Equal("bays from 'sensor_id', arrivals from 'arrival', departures from 'departure'", stays.ColumnsRead);
    }

    [Fact]
    public void A_stay_at_a_pay_station_wants_the_first_of_its_bays()
    {
        _town = _town.Edited("\"id\": \"1\"", "\"id\": \"P-1\"").Edited("\"id\": \"2\"", "\"id\": \"P-2\"");

        Assert.Equal("P-1", _town.Bays[Read($"meter_id,start,end\nP,{Times}").Demand.Motorists[0].WantedBay].Id);
    }

    [Fact]
    public void A_district_whose_ids_were_written_as_floats_knows_them_without()
    {
        _town = _town.Edited("\"id\": \"1\"", "\"id\": \"1.0\"");

        Assert.Equal("1.0", _town.Bays[Read($"bay,arrival,departure\n1,{Times}").Demand.Motorists[0].WantedBay].Id);
    }

    [Theory]
    [InlineData("0+ 60- 90+ 120-", "60 30", 0)]
    [InlineData("120- 90+ 60- 0+", "60 30", 0)]
    [InlineData("0- 10+ 20+ 30+ 40- 50- 55+", "30", 5)]
    [InlineData("0+ 30+ 30- 50-", "30 20", 0)]
    [InlineData("0- 10- 10+ 20+ 50-", "30", 3)]
    [InlineData("0+ 10? 20- 30+ 45-", "15", 3)]
    [InlineData("0+ 10! 20+ 45-", "25", 2)]
    public void A_log_of_events_is_paired_into_stays(string events, string minutes, int unpaired)
    {
        IEnumerable<string> rows = events.Split(' ').Select(each =>
        {
            DateTime time = new DateTime(2027, 5, 4, 9, 0, 0).AddMinutes(int.Parse(each[..^1], provider: null));
            string state = each[^1] switch { '+' => "OCCUPIED", '-' => "VACANT", '?' => "UNKNOWN", _ => "LEER" };
            return $"\n1,{time:s},{state}";
        });

        StaysFile stays = Read($"space,time,state{string.Concat(rows)}");

        Assert.Equal(minutes, string.Join(' ', stays.Demand.Motorists.Select(motorist => motorist.Stay.TotalMinutes)));
        Assert.Equal(unpaired, stays.SetAside.Unpaired);
        Assert.StartsWith($"{rows.Count()} rows = ", stays.Summary);
    }

    [Theory]
    [InlineData(
        "session_type,event_id_start,event_id_end,event_location_start_latitude,event_time_start,event_time_end,curb_space_id\n"
            + "parking,SPACE,SPACE,-37.81234,1809421200000,1809424800000,SPACE"
    )]
    [InlineData(
        """
        {"version": "1.1", "data": {"events": [
         {"event_type": "park_end", "event_publication_time": 1809429999000,
          "event_time": 1809424800000, "curb_space_id": "SPACE"},
         {"event_type": "comms_restored", "event_time": 1809421300000, "curb_space_id": "SPACE"},
         {"event_type": "park_start", "event_time": 1809421200000, "curb_space_id": "SPACE"}]}}
        """
    )]
    public void The_Curb_Data_Specifications_sessions_and_events_are_read_with_our_own_ids_for_spaces(string text)
    {
        StaysFile stays = Read(text.Replace("SPACE", $"{CdsIds.Space(_town.Id, "3")}"));

        var motorist = Assert.Single(stays.Demand.Motorists);
        Assert.Equal(("3", 60), (_town.Bays[motorist.WantedBay].Id, motorist.Stay.TotalMinutes));
    }

    [Theory]
    [InlineData("bay,arrival_utc,departure_utc\n1,2027-05-04 09:00,2027-05-04 10:00", 9)]
    [InlineData("bay,EventTime_UTC,state\n1,2027-05-04 09:00,occupied\n1,2027-05-04 10:00,vacant", 9)]
    [InlineData("bay,arrival,departure\n1,2027-05-04 09:00,2027-05-04 10:00", 23)]
    public void A_column_that_is_named_for_UTC_is_in_UTC(string text, int hourInUtc)
    {
        _town = _town.With(_town.Tariff.WithTimeZone("Australia/Melbourne"));

        Assert.Equal(hourInUtc, Read(text).Demand.Start.UtcDateTime.Hour);
    }

    [Fact]
    public void States_that_are_not_understood_are_named() =>
        Assert.Contains(
            "column 'zustand' has 'belegt', and no word such as occupied or vacant",
            Assert.Throws<InputException>(() => Read("bay,time,zustand\n1,2027-05-04 09:00,belegt", state: "zustand")).Message
        );

    [Fact]
    public void A_workbooks_dates_and_padded_numbers_are_read_as_they_show()
    {
        _town = _town.Edited("\"id\": \"1\"", "\"id\": \"007\"");
        string header = string.Concat("bay start end".Split(' ').Select(name => $"<c t='inlineStr'><is><t>{name}</t></is></c>"));
        const string Cells = "<c s='2'><v>7</v></c><c s='1'><v>46511</v></c><c s='1'><v>46511.0625</v></c>";
        string path = _scratch.Write("stays.xlsx", Zips.Workbook($"<row>{header}</row><row>{Cells}</row>"));

        var stays = StaysFile.Read(path, DistrictLoader.From(_town), new StayColumns());

        Assert.Equal(new DateTime(2027, 5, 4), stays.Demand.Start.DateTime);
        Assert.Equal(90, stays.Demand.Motorists[0].Stay.TotalMinutes);
    }

    [Fact]
    public async Task The_same_instants_give_the_same_result_in_a_district_with_a_zone_and_a_warning_in_one_without()
    {
        string local = WriteAllDayStays("local.csv", "2027-02-02T08:00:00+11:00,2027-02-02T18:00:00+11:00");
        string utc = WriteAllDayStays("utc.csv", "2027-02-01T21:00:00Z,2027-02-02T07:00:00Z");
        string bare = _scratch.Write("bare.json", _town);
        string zoned = _scratch.Write("zoned.json", _town.With(_town.Tariff.WithTimeZone("Australia/Melbourne")));

        Tool byLocal = await ReplayAsync(zoned, local);

        Assert.Equal(byLocal.Succeeded.Out, (await ReplayAsync(zoned, utc)).Out.Replace("utc.csv", "local.csv"));
        Assert.DoesNotContain("Warning", byLocal.Error);
        Assert.Contains("the district has no timeZone", (await ReplayAsync(bare, utc)).Error);
    }

    public void Dispose() => _scratch.Dispose();

    private static Task<Tool> ReplayAsync(string district, string stays) =>
        Tool.RunAsync("replay", district, "--stays", stays, "--policy", "sfpark");

    private string WriteAllDayStays(string name, string times) =>
        _scratch.Write(name, $"bay,arrival,departure{string.Concat(_town.Bays.Select(bay => $"\n{bay.Id},{times}"))}");

    private StaysFile Read(string text, string? state = null) =>
        StaysFile.Read(_scratch.Write("stays", text), DistrictLoader.From(_town), new StayColumns { State = state });
}

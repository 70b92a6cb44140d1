using Kerbside.Protocol.Events;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Workbench.Fleet;

/// <summary>The last three columns of <c>collect --csv</c>.</summary>
public sealed class AmountTests : IDisposable
{
    // In Melbourne, 09:00 and 10:30 on a Monday.
    private const string Morning = "2027-02-28T22:00:00Z";
    private const string Later = "2027-02-28T23:30:00Z";
    private const string Unknown = ",,";

    private readonly FilledArchive _archive = new();
    private readonly Scratch _scratch;
    private readonly string _town;

    public AmountTests()
    {
        _scratch = _archive.Scratch;
        _town = _scratch.Write("city/town.json", Towns.Street().Scheduled(Towns.Schedule).Scheduled("\"maxStayMinutes\": 120"));
    }

    private string CsvPath => _scratch["stays.csv"];

    private string[] LastCells => [.. File.ReadAllLines(CsvPath).Skip(1).Select(row => string.Join(',', row.Split(',')[^3..]))];

    [Fact]
    public async Task Each_stay_has_its_mark_its_paid_time_and_its_amount_and_replay_reads_them()
    {
        StoreStay(Morning, Later, rate: "215");
        StoreStay("2027-03-01T20:00:00+11:00", "2027-03-02T09:30:00.9+11:00", rate: "0");

        Tool export = await ExportAsync("--district", _town);
        Tool replay = await Tool.RunAsync("replay", _town, "--stays", CsvPath, "--policy", "flat", "--json");

        Assert.EndsWith(",cabinet,times,unseen_seconds,overstay,paid_seconds,amount", File.ReadAllLines(CsvPath)[0]);
        Assert.Equal(["false,5400,322", "true,7200,200"], LastCells);
        Assert.Equal($"Wrote {CsvPath}", export.Error.Trim());
        Assert.Equal(2, replay.Json["results"]![0]!["drivers"].Whole());
    }

    [Fact]
    public async Task Without_the_districts_file_the_cells_are_empty_and_the_flag_is_named()
    {
        StoreStay(Morning, Later);

        Tool export = await ExportAsync();

        Assert.Equal([Unknown], LastCells);
        Assert.Contains("for 1 of 1 stay, in town: their district's file is not at hand. Add --district", export.Error);
    }

    [Fact]
    public async Task In_a_store_of_several_districts_each_stay_is_costed_by_its_own_file()
    {
        _scratch.Write("city/docks.json", Towns.Street(id: "docks"));
        StoreStay("2027-03-01T18:00:00+11:00", "2027-03-01T19:00:00+11:00", district: "town");
        StoreStay("2027-03-01T18:01:00+11:00", "2027-03-01T19:01:00+11:00", district: "docks");
        StoreStay("2027-03-01T18:02:00+11:00", "2027-03-01T19:02:00+11:00", district: "hills");

        Tool export = await ExportAsync("--tariffs", _scratch["city"], "--tariffs", _town);

        Assert.Equal(["false,1800,100", "false,3600,200", Unknown], LastCells);
        Assert.Contains("No amount for 1 of 3 stays, in hills:", export.Error);
    }

    [Fact]
    public async Task Two_files_that_differ_about_one_district_are_refused()
    {
        _scratch.Write("city/town-old.json", Towns.Street());

        string complaint = await Tool.ComplaintAsync(ExportCommand("--tariffs", _scratch["city"]));

        Assert.Contains("another file for district 'town'", complaint);
    }

    [Theory]
    [InlineData(Later, Morning, "200", "AUD", "end before they begin")]
    [InlineData("1970-01-01T00:00:00Z", Later, "200", "AUD", "more than 366 days")]
    [InlineData(Morning, "9999-12-31T23:59:58Z", "200", "AUD", "more than 366 days")]
    [InlineData("9999-12-31T10:00:00Z", "9999-12-31T23:59:58Z", "0", "AUD", "the end of the calendar")]
    [InlineData(Morning, Later, "-200", "AUD", "rates cannot be read")]
    [InlineData(Morning, Later, "2.5", "AUD", "rates cannot be read")]
    [InlineData(Morning, Later, "99999999999", "AUD", "rates cannot be read")]
    [InlineData(Morning, Later, null, "AUD", "rates cannot be read")]
    [InlineData(Morning, Later, "200", "EUR", "currency is not")]
    public async Task A_stay_that_cannot_be_believed_keeps_its_row_and_has_no_amount(
        string arrival,
        string departure,
        string? rate,
        string currency,
        string reason
    )
    {
        StoreStay(arrival, departure, rate, currency);

        Tool export = await ExportAsync("--district", _town);

        Assert.Equal([Unknown], LastCells);
        Assert.Contains(reason, export.Error);
    }

    [Theory]
    [InlineData("1970-01-01T00:00:00Z", "1970-01-01T01:00:00Z", "200", "false,3600,200")]
    [InlineData("9998-12-31T00:00:00Z", "9998-12-31T02:00:00Z", "2147483647", "false,7200,4294967294")]
    public async Task Extreme_dates_and_rates_are_costed(string arrival, string departure, string rate, string cells)
    {
        StoreStay(arrival, departure, rate);

        await ExportAsync("--district", _town);

        Assert.Equal([cells], LastCells);
    }

    [Fact]
    public async Task An_amount_from_estimated_times_is_written_and_remarked_on()
    {
        StoreStay(Morning, Later, times: StayAttributes.Estimated);

        Tool export = await ExportAsync("--district", _town);

        Assert.Equal(["false,5400,300"], LastCells);
        Assert.Contains("For 1 of 1 stay the times are only estimated", export.Error);
    }

    [Fact]
    public async Task A_stay_that_is_begun_and_ended_twice_is_billed_once()
    {
        StayAttributes attributes = FilledArchive.Plain;
        _archive.StoreEvent("same", CurbEvent.ParkStart, "2027-02-28T22:10:00Z", attributes with { Rate = "900" });
        _archive.StoreEvent("same", CurbEvent.ParkStart, Morning, attributes);
        _archive.StoreEvent("same", CurbEvent.ParkEnd, Later, attributes);
        _archive.StoreEvent("same", CurbEvent.ParkEnd, "2027-03-01T05:00:00Z", attributes);

        await ExportAsync("--district", _town);

        Assert.Equal(["false,5400,300"], LastCells);
    }

    [Theory]
    [InlineData("2027-02-01", true)]
    [InlineData("2027-04-01", false)]
    public async Task A_stay_whose_beginning_is_not_in_the_store_is_not_left_out_silently(string from, bool isRemarkedOn)
    {
        StoreStay(Morning, Later);
        _archive.StoreEvent("begun earlier", CurbEvent.ParkEnd, Later, FilledArchive.Plain);
        _archive.StoreEvent("still parked", CurbEvent.ParkStart, Later, FilledArchive.Plain);

        Tool export = await ExportAsync("--district", _town, "--from", from);

        Assert.Equal(isRemarkedOn, export.Error.Contains("Left out: 1 stay whose end is in the store, but not its beginning"));
    }

    public void Dispose() => _archive.Dispose();

    private void StoreStay(
        string arrival,
        string departure,
        string? rate = "200",
        string currency = "AUD",
        string district = "town",
        string times = StayAttributes.Exact
    ) => _archive.StoreStay(arrival, departure, new StayAttributes("1", rate, currency, times), district);

    private string[] ExportCommand(params string[] flags) =>
        ["collect", "--store", _archive.Path, "--csv", CsvPath, .. flags];

    private async Task<Tool> ExportAsync(params string[] flags)
    {
        Tool run = await Tool.RunAsync(ExportCommand(flags));
        return run.Succeeded;
    }
}

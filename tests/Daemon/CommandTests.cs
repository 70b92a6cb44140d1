using System.Text.Json.Nodes;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Parts.Hd44780Lcd;
using Kerbside.Protocol;
using Kerbside.Tests.CabinetRigs;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;

namespace Kerbside.Tests.Daemons;

public sealed class CommandTests : IAsyncLifetime
{
    private readonly FailingStore _disk = new();
    private readonly SteppedClock _clock = new();
    private LoopbackBroker _broker = null!;
    private LiveCabinet _cabinet = null!;
    private Probe _probe = null!;

    public async ValueTask InitializeAsync()
    {
        _broker = await LoopbackBroker.StartAsync();
        _probe = await Probe.OpenAsync(_broker.Address);
        await StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await _cabinet.DisposeAsync();
        _probe.Dispose();
        await _broker.DisposeAsync();
    }

    [Fact]
    public async Task Every_bad_request_is_answered_with_its_cause()
    {
        (string Command, string Fields, string Cause)[] cases =
        [
            ("dance", "", "unknown command 'dance'"),
            ("explain", "", "'bay' is missing"),
            ("explain", "'bay': '5'", "belongs to cabinet 'b'"),
            ("close", "'bays': ['1', '99']", "unknown bay '99'"),
            ("close", "'bay': '1', 'until': '2020-01-01T00:00:00Z'", "in the future"),
            ("close", "'bay': '1', 'until': '2099-01-01 10:00'", "with its zone"),
            ("close", "'bay': '1', 'expires': 1000", "expired"),
            ("close", "'bay': '1', 'minutes': 30", "unknown argument 'minutes'"),
            ("override", "'bay': '1', 'rate': 901, 'seconds': 5", "from 200 to 900"),
            ("override", "'bay': '1', 'rate': 300", "needs an expiry"),
            ("calibrate", "'bay': '1'", "no baseline"),
            ("log-level", "'level': 'loud'", "unknown log level"),
            ("simulate", "'bay': '1', 'fault': 'flood'", "unknown fault"),
            ("status", $"'pad': '{new string('x', 20_000)}'", "larger than"),
            ("status", $"'pad': {new string('[', 30)}{new string(']', 30)}", "nested at most"),
        ];
        foreach ((string command, string fields, string cause) in cases)
            Assert.Contains(cause, (await _probe.AskAsync("a", command, fields))["error"].Text());
        Assert.Contains("needs an 'id'", (await _probe.ExchangeAsync("a", "status", "{}"))["error"].Text());
        Assert.Equal(200, _probe.Price("a", "1"));
    }

    [Fact]
    public async Task The_reports_describe_the_cabinet()
    {
        JsonNode status = await _probe.DoAsync("a", "status");
        string[] fields =
        [
            "version", "uptimeSeconds", "districtHash", "digest", "clockTrusted",
            "memoryBytes", "diskFreeBytes", "celsius", "outbox", "lastRestart",
        ];
        Assert.All(fields, field => Assert.True(status.AsObject().ContainsKey(field), field));

        Assert.Equal("GPIO 2", (await _probe.DoAsync("a", "sensors"))["sensors"]![2]!["address"].Text());
        Assert.Equal("unheard", (await _probe.DoAsync("a", "peers"))["peers"]![0]!["state"].Text());
        Assert.Equal($"{_broker.Address}", (await _probe.DoAsync("a", "config"))["broker"]!["url"]![0].Text());
        Assert.Contains("connected to", $"{await _probe.DoAsync("a", "logs")}");
        Assert.True((await _probe.DoAsync("a", "self-test"))["passed"].Flag());
    }

    [Fact]
    public async Task The_parts_of_a_price_add_up_to_what_is_posted()
    {
        await _probe.ParkAsync("a", "2");
        await _probe.ParkAsync("a", "3");
        await _probe.DoAsync("a", "override", "'bays': ['4'], 'rate': 500, 'seconds': 600");
        await Wait.Until(() => _probe.Price("a", "4") == 500);
        Assert.True(_probe.Price("a", "1") > 200);
        foreach (string bay in new[] { "1", "4" })
        {
            JsonNode explanation = await _probe.DoAsync("a", "explain", $"'bay': '{bay}'");
            Assert.Equal(_probe.Price("a", bay), explanation["parts"].Fields().Sum(part => part.Value.Whole()));
        }
    }

    [Fact]
    public async Task A_closure_outlives_a_restart_is_audited_and_ends_at_its_time()
    {
        await _probe.DoAsync("a", "close", $"'bay': '2', 'until': '{_clock.GetUtcNow().AddHours(1):O}'");
        await RestartAsync();
        Assert.Null(_probe.Price("a", "2"));
        await Wait.Until(() => _cabinet.Lcd.Contains("closed"));
        Assert.Equal("close", Assert.Single((await _probe.DoAsync("a", "audit"))["entries"].Items())!["command"].Text());
        _clock.WallAhead = TimeSpan.FromHours(1);
        await Wait.Until(() => _probe.Price("a", "2") is not null);
    }

    [Fact]
    public async Task With_a_failing_disk_a_closure_acts_and_its_answer_says_that_it_is_not_saved()
    {
        _disk.IsFailing = true;
        JsonNode answer = await _probe.AskAsync("a", "close", "'bay': '2'");

        Assert.Null(_probe.Price("a", "2"));
        Assert.True(answer["ok"].Flag());
        Assert.False(answer["saved"].Flag());
        Assert.Contains("not saved", answer["warning"].Text());
    }

    [Fact]
    public async Task A_repeated_id_is_answered_again_and_carried_out_once_even_after_a_restart()
    {
        const string Close = """{"id": "7", "bay": "1", "huge": [1e99999999999]}""";
        JsonNode first = await _probe.ExchangeAsync("a", "close", Close);
        await _probe.DoAsync("a", "open", "'bay': '1'");
        await RestartAsync();
        Assert.Equal($"{first}", $"{await _probe.ExchangeAsync("a", "close", Close)}");
        Assert.Equal("free", (await _probe.DoAsync("a", "explain", "'bay': '1'"))["state"].Text());
    }

    [Fact]
    public async Task A_retained_request_does_nothing_when_it_is_sent_or_at_the_next_start()
    {
        await _probe.SendAsync(
            "a",
            "request/override",
            """{"id": "1", "bay": "1", "rate": 900, "seconds": 600}""",
            retained: true
        );
        await Wait.Until(() => _probe.All("a", "response/override").Length == 1);
        await RestartAsync();
        await Wait.Until(() => _probe.All("a", "response/override").Length == 2);
        Assert.All(_probe.All("a", "response/override"), answer =>
            Assert.Contains("retained request is never carried out", answer.Text)
        );
        Assert.Equal(200, _probe.Price("a", "1"));
    }

    [Theory]
    [InlineData("a/response/mine/1", "response/mine/1")]
    [InlineData("a/state", "response/status")]
    [InlineData("b/request/restart", "response/status")]
    public async Task A_response_topic_is_honoured_only_under_the_cabinets_responses(string asked, string leaf)
    {
        var request = new Message(_probe.Topics.Of("a", "request/status"), """{"id": 1}""")
        {
            ResponseTopic = _probe.Topics.Prefix + asked,
            Correlation = [4, 2],
        };
        await _probe.Session.PublishAsync(request, default);
        await Wait.Until(() => _probe.All("a", leaf).Length > 0);
        Assert.Equal([4, 2], _probe.All("a", leaf)[0].Correlation);
    }

    [Fact]
    public async Task The_log_streams_on_request_and_lapses()
    {
        await _probe.DoAsync("a", "log-level", "'level': 'debug', 'seconds': 600");
        await _probe.ParkAsync("a", "1");
        await Wait.Until(() => _probe.All("a", Topics.Log).Any(line => line.Text.Contains("bay 1 is taken")));
        _clock.MonotonicAhead = TimeSpan.FromSeconds(601);
        await _probe.ParkAsync("a", "2");
        await _probe.DoAsync("a", "status");
        Assert.DoesNotContain(_probe.All("a", Topics.Log), line => line.Text.Contains("bay 2 is taken"));
    }

    [Fact]
    public async Task Identify_flashes_the_backlight()
    {
        var lcd = (Hd44780Emulator)_cabinet.Street.ChipAt(new I2cPlace(1, 0x27))!;
        Assert.Equal(60, (await _probe.DoAsync("a", "identify", "'seconds': 60"))["seconds"].Whole());
        await Wait.Until(() => !lcd.IsLit);
        await Wait.Until(() => lcd.IsLit);
    }

    [Fact]
    public async Task A_flood_of_requests_is_cut_off_and_counted()
    {
        for (int i = 0; i < 3 * Limits.RequestBurst; i++)
            _cabinet.Inbox.Received(new Message(_probe.Topics.Of("a", "request/explain"), "{}"));
        await Wait.Until(() => _probe.Latest("a", Topics.Health).Field("refused").Whole() > 0);
        Assert.Equal(200, _probe.Price("a", "1"));
    }

    private async Task RestartAsync()
    {
        await _cabinet.DisposeAsync();
        await Wait.Until(() => _probe.Text("a", Topics.Status) == Topics.Stopped);
        await StartAsync();
    }

    private Task StartAsync()
    {
        _cabinet = new LiveCabinet(LiveCabinet.SettingsOf(Towns.Street(), "a", _broker.Address), _disk, _clock);
        return _probe.OnlineAsync("a");
    }
}

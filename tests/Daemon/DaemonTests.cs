using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Kerbside.Controller.Configuration;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Hosting;
using Kerbside.Controller.Running;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Bays;
using Kerbside.Hardware.Simulation;
using Kerbside.Links;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using Microsoft.Extensions.Logging.Abstractions;

namespace Kerbside.Tests.Daemons;

/// <summary><c>kerbsided</c> as a process.</summary>
public sealed class DaemonTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _town;

    public DaemonTests() => _town = _scratch.Write("town.json", Towns.Street(policy: Policy.TreeMatch));

    [Fact]
    public async Task Two_daemons_on_Mosquitto_post_what_kerbside_price_gives_and_a_car_changes_the_peers_lcd()
    {
        using Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        using Child a = Start("a", broker.Address),
            b = Start("b", broker.Address);
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await probe.OnlineAsync("a", "b");
        foreach (string bay in new[] { "2", "3", "4" })
            await probe.ParkAsync("a", bay);
        string before = await PostedAsync("2,3,4");
        await probe.ParkAsync("b", "5");
        Assert.NotEqual(before, await PostedAsync("2,3,4,5"));

        a.Signal("TERM");
        Assert.Equal(0, await a.ExitAsync());
        b.Dispose();
        await Wait.Until(() => (probe.Text("a", Topics.Status), probe.Text("b", Topics.Status)) == (Topics.Stopped, Topics.Lost));

        // Waits for both to post those prices, and gives bay 1's once it is on the LCD.
        async Task<string> PostedAsync(string taken)
        {
            JsonNode expected = (await Tool.RunAsync("price", _town, "--taken", taken, "--json")).Json["prices"]!;
            await Wait.Until(() =>
                expected.Fields().All(bay => probe.Price(bay.Key == "1" ? "a" : "b", bay.Key) == bay.Value.Whole())
            );
            string price = Currency.Of("AUD").Format(expected["1"].Whole()!.Value);
            await Wait.Until(async () => $"{await probe.DoAsync("a", "simulate", "'look': true")}".Contains($"1 {price,18}"));
            return price;
        }
    }

    [Fact]
    public async Task A_kill_at_any_instant_loses_no_stay_and_invents_none()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);
        for (int life = 1; life <= 4; life++)
        {
            // Bay 1 stays taken throughout. The others change while the process is being killed.
            using Child daemon = Start("a", broker.Address, "--parked", "1");
            await probe.OnlineAsync("a");
            int announced = probe.Events("a").Length;
            foreach (string bay in new[] { "2", "3", "4" })
                await probe.DoAsync("a", "simulate", $"'bay': '{bay}', 'occupied': {(life < 4 ? "true" : "false")}");
            await Wait.Until(() =>
                life < 4 ? probe.Events("a").Length >= announced + life - 1 : Stays().Count(stay => stay.Length == 1) == 1
            );
            daemon.Dispose();
            await Wait.Until(() => probe.Text("a", Topics.Status) == Topics.Lost);
        }

        Assert.Single(Stays(), stay => stay[0]["custom_attributes"]!["bay"].Text() == "1");
        Assert.All(Stays(), stay => Assert.Equal("park_start", stay[0]["event_type"].Text()));
        Assert.InRange(Stays().Length, 2, 10);

        JsonNode[][] Stays() =>
            [
                .. probe
                    .Events("a")
                    .DistinctBy(e => e["event_id"].Text())
                    .GroupBy(e => e["event_session_id"].Text())
                    .Select(stay => stay.ToArray()),
            ];
    }

    [Fact]
    public async Task Sighup_reloads_a_good_file_and_keeps_the_old_one_for_a_bad_one_and_restart_comes_back()
    {
        Needs.Linux();
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Child daemon = Start("a", broker.Address);
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await probe.OnlineAsync("a");
        _scratch.Write("town.json", "{ broken");
        daemon.Signal("HUP");
        await Wait.Until(() => probe.Faults("a").Contains("a new one was refused"));
        Assert.Equal(200, probe.Price("a", "1"));
        _scratch.Write("town.json", Towns.Street().Edited("\"base\": 200", "\"base\": 300"));
        daemon.Signal("HUP");
        await Wait.Until(() => probe.Price("a", "1") == 300 && probe.Faults("a") == "[]");

        await probe.DoAsync("a", "restart");
        await Wait.Until(() =>
            probe
                .All("a", Topics.Status)
                .Select(message => message.Text)
                .SkipWhile(text => text != Topics.Stopped)
                .Contains(Topics.Online)
        );
        Assert.Equal("restart command", (await probe.DoAsync("a", "status"))["lastRestart"].Text());
    }

    [Fact]
    public async Task Systemd_hears_ready_and_a_status_and_the_watchdog_starves_when_sensing_stalls()
    {
        Needs.Linux();
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(_scratch["notify"]));
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Child daemon = Child.Daemon(
            ["--district", _town, "--cabinet", "a", "--broker", $"{broker.Address}", "--state", _scratch["a"], "--simulate"],
            ("NOTIFY_SOCKET", _scratch["notify"]),
            ("JOURNAL_STREAM", "1:1")
        );
        using Probe probe = await Probe.OpenAsync(broker.Address);
        List<string> heard = [];
        await HearAsync(() =>
            heard.Contains("READY=1")
            && heard.Contains("WATCHDOG=1")
            && heard.Contains("STATUS=4 of 4 bays free at $2.00 to $2.00; connected; no faults")
        );

        // The status goes on changing, so what comes between two changes shows that the loop runs and does not feed the watchdog.
        await probe.DoAsync("a", "simulate", "'bay': '1', 'fault': 'blocked'");
        await HearAsync(() => heard[^1].Contains("it is blocked"));
        heard.Clear();
        await broker.DisposeAsync();
        await HearAsync(() => heard.Exists(line => line.Contains("no broker")));
        Assert.DoesNotContain("WATCHDOG=1", heard);
        Assert.Matches("<4>.*fault: bus at GPIO", daemon.Output);

        async Task HearAsync(Func<bool> isEnough)
        {
            for (byte[] buffer = new byte[1000]; heard.Count == 0 || !isEnough();)
                heard.Add(Encoding.UTF8.GetString(buffer, 0, await systemd.ReceiveAsync(buffer).WaitAsync(Wait.Patience)));
        }
    }

    [Fact]
    public async Task A_crash_exits_with_a_failure_and_the_next_run_is_told_why()
    {
        var disk = new MemoryStore();
        Settings settings = LiveCabinet.SettingsOf(Towns.Street(), "a");
        var journal = new Journal(NullLogger.Instance, TimeProvider.System);
        var runner = new CabinetRunner(settings, new SimulatedBoard(settings.Wiring), disk, journal, TimeProvider.System);
        runner.Inbox.Post(new Input.Arrival(null!));
        Assert.Equal(70, await Daemon.HostAsync(runner, journal, new Microsoft.Extensions.Hosting.Systemd.SystemdNotifier()));
        Assert.StartsWith("crashed: NullReferenceException", new RunRecord(disk.Load()).LastExit);
    }

    [Theory]
    [InlineData("--cabinet z", "unknown cabinet 'z'")]
    [InlineData("--cabinet a --broker mqtt://broker.invalid", "add --allow-plain")]
    [InlineData("check --config nowhere.toml", "nowhere.toml: no such file")]
    public async Task Bad_input_exits_with_its_cause(string arguments, string cause)
    {
        using Child daemon = Child.Daemon([.. arguments.Split(' '), "--district", _town, "--state", _scratch["a"], "--simulate"]);
        Assert.Equal(1, await daemon.ExitAsync());
        Assert.Contains(cause, daemon.Output);
        Assert.DoesNotContain("   at ", daemon.Output);
    }

    public void Dispose() => _scratch.Dispose();

    private Child Start(string cabinet, BrokerAddress broker, params string[] more) =>
        Child.Cabinet(_town, cabinet, broker, _scratch[cabinet], more);
}

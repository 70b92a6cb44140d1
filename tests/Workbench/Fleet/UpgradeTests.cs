using Kerbside.Controller.Configuration;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;

namespace Kerbside.Tests.Workbench.Fleet;

/// <summary>The test plays each cabinet's installer. <c>deploy/vm/run upgrades</c> tries the real one.</summary>
public sealed class UpgradeTests : IAsyncLifetime
{
    private const string Version = "9.0.1";

    private readonly Scratch _scratch = new();
    private readonly List<LiveCabinet> _cabinets = [];
    private LoopbackBroker _broker = null!;

    public async ValueTask InitializeAsync() => _broker = await LoopbackBroker.StartAsync();

    [Fact]
    public async Task A_few_go_first_and_the_rest_only_once_those_are_done()
    {
        await StartAsync("a", "b", "c");

        Task<Tool> run = UpgradeAsync();
        await BeginAsync("a");
        Assert.False(IsAsked("b") || IsAsked("c"));
        Report("a", "1 done");
        await BeginAsync("b");
        await BeginAsync("c");
        Report("b", "1 done");
        Report("c", "1 done");

        Tool ended = await run;
        Assert.Contains($"3 of 3 cabinets upgraded to {Version}.", ended.Out);
        Assert.Contains("Away, so run this again later for: d", ended.Out);
        Assert.Equal(2, ended.ExitCode);
    }

    [Theory]
    [InlineData("rolled-back", "rolled back from 9.0.1: it kept crashing")]
    [InlineData("failed", "the upgrade to 9.0.1 failed: it kept crashing")]
    public async Task It_stops_at_a_cabinet_that_fails_and_a_retry_waits_for_its_own_result(string state, string news)
    {
        await StartAsync("a", "b", "c", "d");

        Task<Tool> first = UpgradeAsync();
        await BeginAsync("a");
        Report("a", $"1 {state}", "it kept crashing");

        Assert.Equal(1, (await first).ExitCode);
        Assert.Contains($"a: {news}\nStopped, with 0 of 4", (await first).Out);
        Assert.Contains(news, (await Tool.RunAsync("status", "--broker", $"{_broker.Address}")).Out);
        Assert.False(IsAsked("b") || IsAsked("c") || IsAsked("d"));

        Task<Tool> second = UpgradeAsync("--cabinets", "a");
        await BeginAsync("a", attempt: 2);
        Report("a", "2 done");
        Assert.Equal(0, (await second).ExitCode);
    }

    [Fact]
    public async Task It_stops_if_a_wave_does_not_finish_in_time()
    {
        await StartAsync("a", "b");

        Tool run = await UpgradeAsync("--wait", "0.2");

        Assert.Contains("a: has not finished", run.Out);
        Assert.Equal((1, false), (run.ExitCode, IsAsked("b")));
    }

    [Fact]
    public async Task A_dry_run_a_no_and_a_wrong_version_ask_nobody()
    {
        await StartAsync("a", "b");

        Assert.Contains($"Wave 2 takes {Version} to 1 cabinet: b", (await UpgradeAsync("--dry-run")).Succeeded.Out);
        Assert.Equal(1, (await Tool.AnswerAsync("n", "upgrade", Version, "--broker", $"{_broker.Address}")).ExitCode);
        Assert.Contains("is not a version", await Tool.ComplaintAsync("upgrade", "a.deb", "--broker", $"{_broker.Address}"));
        Assert.Contains("no cabinet 'z'", (await UpgradeAsync("--cabinets", "a,z")).Error);
        Assert.False(IsAsked("a") || IsAsked("b"));
    }

    [Theory]
    [InlineData("5")]
    [InlineData("3.1.1")]
    public async Task Under_the_released_access_list_an_operator_can_upgrade_and_a_technician_cannot(string protocol)
    {
        using var fleet = new ProvisionedFleet();
        await fleet.ProvisionAsync("--broker", fleet.Url);
        fleet.UseReleasedAccessList();
        using Mosquitto broker = await fleet.StartBrokerAsync();
        await using var a = new LiveCabinet(WithInstaller(fleet.ConfigOf("a")));
        using Probe technician = await Probe.OpenAsync(fleet.BrokerFor("technician"));
        await Wait.Until(() => technician.Text("a", Topics.Health) is not null);
        string[] command = ["upgrade", Version, "--cabinets", "a", "--protocol", protocol, "--profile"];

        string order = $$"""{"id": "1", "upgrade": "{{Version}}", "cabinets": ["a"]}""";
        Assert.False((bool)(await technician.ExchangeAsync("a", "upgrade", order))["ok"]!);
        Assert.Equal(1, (await Tool.RunAsync([.. command, fleet.ProfileOf("technician")])).ExitCode);
        Assert.False(IsAsked("a"));

        Task<Tool> run = Tool.RunAsync([.. command, fleet.ProfileOf("operator")]);
        await BeginAsync("a");
        Report("a", "1 done");
        Assert.Equal(0, (await run).ExitCode);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (LiveCabinet cabinet in _cabinets)
            await cabinet.DisposeAsync();
        await _broker.DisposeAsync();
        _scratch.Dispose();
    }

    private Settings WithInstaller(Settings settings)
    {
        Directory.CreateDirectory(_scratch[$"{settings.Cabinet}/requests"]);
        return settings with { UpgradeFolder = _scratch[settings.Cabinet] };
    }

    private async Task StartAsync(params string[] ids)
    {
        using Probe probe = await Probe.OpenAsync(_broker.Address);
        foreach (string id in ids)
            _cabinets.Add(new LiveCabinet(WithInstaller(LiveCabinet.SettingsOf(Towns.Street(bays: 16), id, _broker.Address))));
        await Wait.Until(() => ids.All(id => probe.Latest(id, Topics.Health)?["peersLive"].Whole() == ids.Length - 1));
    }

    private Task<Tool> UpgradeAsync(params string[] flags)
    {
        string district = _scratch.Write("town.json", Towns.Street(bays: 16));
        return Tool.RunAsync(["upgrade", Version, "--broker", $"{_broker.Address}", "--district", district, .. flags]);
    }

    private bool IsAsked(string cabinet) => File.Exists(_scratch[$"{cabinet}/requests/{Version}"]);

    private async Task BeginAsync(string cabinet, int attempt = 1)
    {
        await Wait.Until(() => IsAsked(cabinet));
        Report(cabinet, $"{attempt} fetching");
        File.Delete(_scratch[$"{cabinet}/requests/{Version}"]);
    }

    private void Report(string cabinet, string attemptAndState, string reason = "")
    {
        string draft = _scratch.Write($"{cabinet}/status.new", $"{attemptAndState} {Version} {reason}\n");
        File.Move(draft, _scratch[$"{cabinet}/status"], overwrite: true);
    }
}

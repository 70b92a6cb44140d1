using System.Text.Json.Nodes;
using Kerbside.Links;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;

namespace Kerbside.Tests.Workbench.Fleet;

/// <summary>Of the twelve cabinets of a town, "a" to "c" run. Each has all its sensors on one expander.</summary>
public sealed class GlanceTests : IAsyncLifetime
{
    private static readonly District Town = Towns
        .Street(bays: 48)
        .Scheduled("\"timeZone\": \"Asia/Kolkata\"")
        .WithStreets((street, _) => street with { Name = "High St" });

    private readonly Scratch _scratch = new();
    private LoopbackBroker _broker = null!;
    private Probe _probe = null!;
    private LiveCabinet[] _cabinets = [];

    public async ValueTask InitializeAsync()
    {
        _broker = await LoopbackBroker.StartAsync();
        _probe = await Probe.OpenAsync(_broker.Address);
        using var fleet = new ProvisionedFleet(Town);
        await fleet.ProvisionAsync("--broker", fleet.Url);
        var plain = new BrokerSettings([_broker.Address]);
        _cabinets = [.. "abc".Select(id => new LiveCabinet(fleet.ConfigOf($"{id}") with { Broker = plain }))];
        await _probe.OnlineAsync("a", "b", "c");
    }

    [Fact]
    public async Task Status_puts_the_blind_cabinet_first_folds_the_unseen_and_sums_up()
    {
        await _probe.DoAsync("a", "simulate", "'chip': 'i2c-1 0x27', 'fault': 'absent'");
        await _probe.DoAsync("c", "simulate", "'chip': 'i2c-1 0x20', 'fault': 'absent'");
        await Wait.Until(() => _probe.Faults("a").Length > 0 && _probe.Text("c", Topics.State)!.Contains(" uuuu"));
        await Wait.Until(() => _probe.Faults("c").Length > 0);

        Tool status = await RunAsync("status");
        string[] lines = status.Out.TrimEnd().Split('\n');
        Assert.Matches(@"^c +High St +warning +online +\d+\.\d+\.\d+ +\w+ +4 of 4 bays not sensed", lines[1]);
        Assert.Matches("^a .*\nb ", $"{lines[2]}\n{lines[3]}");
        Assert.Equal("Never seen by this broker: d, e, f, g, h, i, j, k and 1 more.", lines[4]);
        Assert.Equal("3 of 12 seen, 2 with faults. 1 of 12 cabinets are well.", lines[^1]);
        Assert.Equal(2, status.ExitCode);

        JsonNode json = JsonNode.Parse((await RunAsync("status", "--json")).Out)!;
        Assert.Equal(12, json["cabinets"]!.AsArray().Count);
        Assert.Equal(("High St", 3), (json["cabinets"]![0]!["street"].Text(), json["counts"]!["seen"].Whole()));
    }

    [Fact]
    public async Task Ask_gives_one_table_for_all_with_local_times_and_one_line_for_the_silent()
    {
        Tool all = await RunAsync("ask", "all", "sensors");

        string[] lines = all.Out.TrimEnd().Split('\n');
        Assert.Equal(1 + 12 + 2, lines.Length);
        Assert.Matches(@"^b +done +5 .* free +\w{3} \d+ \w{3} 20\d\d \d\d:\d\d:\d\d \+05:30", lines[5]);
        Assert.Equal("No answer from d, e, f, g, h, i, j, k and 1 more: the broker has not heard from it", lines[^2]);
        Assert.Equal(("The command ran on 3 of 12 cabinets.", 1), (lines[^1], all.ExitCode));
    }

    [Fact]
    public async Task Ask_takes_a_list_gives_each_its_own_result_and_asks_before_changing_several()
    {
        Tool declined = await Tool.AnswerAsync("n", ["ask", "a,b", "close", "bay=1", .. Flags()]);
        Assert.Equal((1, 0), (declined.ExitCode, _probe.All("a", "response/close").Length));

        JsonArray answers = JsonNode.Parse((await RunAsync("ask", "a,b", "close", "bay=1", "--json")).Out)!["answers"]!.AsArray();
        Assert.True((bool)answers[0]!["response"]!["ok"]!);
        Assert.Equal("bay '1' belongs to cabinet 'a'", answers[1]!["error"].Text());
        Assert.Equal(0, (await RunAsync("ask", "a,c", "status")).ExitCode);
    }

    [Theory]
    [InlineData("all")]
    [InlineData("a,b")]
    public async Task A_cabinet_whose_id_looks_like_several_is_still_asked_alone(string id)
    {
        District odd = Towns.Street(id: "odd").WithBays((bay, index) => index == 0 ? bay with { Cabinet = id } : bay);
        await using var cabinet = new LiveCabinet(LiveCabinet.SettingsOf(odd, id, _broker.Address));
        using Probe probe = await Probe.OpenAsync(_broker.Address, "odd");
        await probe.OnlineAsync(id);

        Tool asked = await Tool.RunAsync("ask", id, "config", "--json", "--district", "odd", "--broker", $"{_broker.Address}");

        Assert.Equal(id, asked.Json["data"]!["cabinet"].Text());
    }

    public async ValueTask DisposeAsync()
    {
        foreach (LiveCabinet cabinet in _cabinets)
            await cabinet.DisposeAsync();
        _probe.Dispose();
        await _broker.DisposeAsync();
        _scratch.Dispose();
    }

    private string[] Flags() => ["--broker", $"{_broker.Address}", "--district", _scratch.Write("town.json", Town)];

    private Task<Tool> RunAsync(params string[] words) => Tool.RunAsync([.. words, .. Flags()]);
}

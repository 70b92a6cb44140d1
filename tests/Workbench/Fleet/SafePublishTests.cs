using System.Text.Json.Nodes;
using Kerbside.CabinetLoop.Stores;
using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Publishing;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Tests.Workbench.Fleet;

/// <summary>The tool is given only the broker, so whatever it knows of the file in force it has had from there.</summary>
public sealed class SafePublishTests : IAsyncLifetime
{
    private readonly Scratch _scratch = new();
    private readonly SteppedClock _clock = new();
    private readonly MemoryStore _diskOfB = new();
    private LoopbackBroker _broker = null!;
    private Probe _probe = null!;
    private LiveCabinet _a = null!;
    private LiveCabinet _b = null!;

    private static string InTenMinutes => $"{DateTimeOffset.UtcNow.AddMinutes(10):yyyy-MM-ddTHH:mm}Z";

    public async ValueTask InitializeAsync()
    {
        _broker = await LoopbackBroker.StartAsync();
        _probe = await Probe.OpenAsync(_broker.Address);
        _a = Start("a", new MemoryStore());
        _b = Start("b", _diskOfB);
        await Wait.Until(() => _probe.Text("a", Topics.Health) is not null && _probe.Text("b", Topics.Health) is not null);
    }

    [Fact]
    public async Task A_dry_run_shows_the_change_in_money_and_sends_nothing()
    {
        Tool run = await PublishAsync(25000, "--dry-run");

        Assert.Contains("base $2.00 → $250.00 (125 times as much)", run.Succeeded.Out);
        Assert.Null(_probe.Offer);
        Assert.Contains("no history", (await RunAsync("--history")).Out);
    }

    [Theory]
    [InlineData("y", "", true)]
    [InlineData("", "", false)]
    [InlineData("no", "", false)]
    [InlineData("no", "--yes", true)]
    public async Task On_a_terminal_it_asks_first(string typed, string flag, bool isPublished)
    {
        string[] flags = flag.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        Tool run = await Tool.AnswerAsync(typed, ["publish", FileWithBase(250), "--broker", $"{_broker.Address}", .. flags]);

        Assert.Contains("base $2.00 → $2.50", run.Error);
        Assert.Equal(flag == "", run.Error.Contains("[y/N]"));
        Assert.Equal(isPublished ? (0, 250) : (1, 200), (run.ExitCode, BaseOf(_a)));
    }

    [Fact]
    public async Task Each_undo_goes_one_step_further_back_and_the_history_tells_of_all_of_it()
    {
        string original = _a.District.File.Hash;
        Assert.StartsWith("Published town", (await PublishAsync(250)).Succeeded.Out);
        await PublishAsync(25000);
        await PublishAsync(25000);

        Assert.Contains("base $250.00 → $2.50", (await RunAsync("--undo")).Succeeded.Error);
        Assert.Equal((250, 250), (BaseOf(_a), BaseOf(_b)));
        await RunAsync("--undo");
        Assert.Equal((original, original), (_a.District.File.Hash, _b.District.File.Hash));
        Assert.Contains("nothing to undo", (await RunAsync("--undo")).Error);

        string[] history = (await RunAsync("--history")).Succeeded.Out.Split('\n');
        Assert.Matches($@"^\w+ \d+ \w+ 20\d\d \d\d:\d\d .*: undo by {Environment.UserName}: file {original}$", history[0]);
        Assert.Equal(2, history.Count(line => line.Contains("taken back since")));
        Assert.Contains("  base $2.00 → $2.50", history);
    }

    [Fact]
    public async Task A_scheduled_file_waits_for_its_time_is_followed_by_onlookers_and_can_then_be_undone()
    {
        var access = new FleetAccess(new BrokerSettings([_broker.Address]), "town", _a.District.File);
        await using LiveDistrict onlooker = await LiveDistrict.OpenAsync(access, _clock, remark: _ => { });

        Assert.Contains("2 of 2 cabinets have it", (await PublishAsync(300, "--at", InTenMinutes)).Succeeded.Out);
        Assert.Equal(200, BaseOf(_a));
        Tool status = await Tool.RunAsync("status", "--broker", $"{_broker.Address}");
        Assert.Matches(@"File \w+, waiting for \w+ \d+ \w+ 20\d\d \d\d:\d\d .*: on 2 of 2", status.Succeeded.Out);

        _clock.WallAhead = TimeSpan.FromHours(2);
        await Wait.Until(() => BaseOf(_a) == 300 && BaseOf(_b) == 300);
        await Wait.Until(() => onlooker.Latest.File.District.Tariff.Base.MinorUnits == 300);
        await Wait.Until(() => HasHealthOfItsFile(_a, "a") && HasHealthOfItsFile(_b, "b"));

        Assert.Contains("base $3.00 → $2.00", (await RunAsync("--undo")).Succeeded.Error);
        Assert.Equal((200, 200), (BaseOf(_a), BaseOf(_b)));
    }

    [Theory]
    [InlineData("undo", 200)]
    [InlineData("publish", 210)]
    [InlineData("schedule", 200)]
    public async Task A_change_that_is_to_come_is_cancelled_also_at_a_cabinet_that_was_away_at_its_time(string how, int rate)
    {
        await PublishAsync(300, "--at", InTenMinutes);
        await _b.DisposeAsync();

        Tool run = await (how switch
        {
            "undo" => RunAsync("--undo"),
            "publish" => PublishAsync(210),
            _ => PublishAsync(400, "--at", "2099-01-01"),
        });
        Assert.Contains("This cancels file", run.Succeeded.Error);
        Assert.Contains("b is away, and will switch to the file that it holds", run.Out);

        _clock.WallAhead = TimeSpan.FromMinutes(20);
        _b = Start("b", _diskOfB);
        await Wait.Until(() => _b.IsConnected && BaseOf(_b) == rate);
        await _probe.DoAsync("a", "status");
        Assert.Equal(rate, BaseOf(_a));
    }

    [Fact]
    public async Task Once_a_scheduled_file_has_begun_a_new_card_gets_it_although_another_is_scheduled()
    {
        await PublishAsync(300, "--at", InTenMinutes);
        _clock.WallAhead = TimeSpan.FromHours(2);
        await Wait.Until(() => BaseOf(_a) == 300 && BaseOf(_b) == 300);
        await Wait.Until(() => HasHealthOfItsFile(_a, "a") && HasHealthOfItsFile(_b, "b"));
        Assert.Contains("base $3.00 → $4.00", (await PublishAsync(400, "--at", "2099-01-01")).Succeeded.Error);

        await _b.DisposeAsync();
        _b = Start("b", new MemoryStore());

        await Wait.Until(() => BaseOf(_b) == 300 && _probe.Latest("b", Topics.Health)?["next"] is not null);
    }

    [Fact]
    public async Task A_cancellation_that_would_also_change_what_most_cabinets_hold_says_so()
    {
        await PublishAsync(250);
        await PublishAsync(300, "--at", "2099-01-01");
        await _a.DisposeAsync();
        await _b.DisposeAsync();
        await _probe.SendAsync("b", Topics.Status, "", retained: true);
        await _probe.SendAsync("a", Topics.Status, Topics.Online, retained: true);
        string original = FileWithBase(200);
        await _probe.SendAsync("a", Topics.Health, $$"""{"districtHash": "{{DistrictLoader.Load(original).Hash}}"}""", true);

        Tool run = await RunAsync("--undo", "--dry-run");

        Assert.Matches(@"Warning: most cabinets lack file .*\n  base \$2.00 → \$2.50", run.Succeeded.Out);
    }

    [Fact]
    public async Task A_cancelled_change_that_a_restored_broker_offers_again_is_a_fault_and_an_undo_cancels_it_again()
    {
        await PublishAsync(250);
        await PublishAsync(25000, "--at", "2099-01-01");
        Message[] backup = await ReadRetainedAsync(_probe.Topics.Offer, _probe.Topics.NextFile, _probe.Topics.Next);
        await RunAsync("--undo");
        await RetainAsync(backup);

        Tool status = await StatusAsync();
        Assert.Contains("the broker offers a scheduled file that was cancelled", status.Out);
        Assert.Equal(1, status.ExitCode);

        Assert.Contains("This cancels file", (await RunAsync("--undo")).Succeeded.Error);
        Assert.Equal((250, 0), (BaseOf(_a), (await StatusAsync()).ExitCode));
    }

    [Fact]
    public async Task A_cabinet_that_missed_a_scheduled_file_which_the_broker_has_forgotten_is_named()
    {
        await _b.DisposeAsync();
        await PublishAsync(300, "--at", "2099-01-01");
        await RetainAsync(new Message(_probe.Topics.Next, "", retained: true));
        _b = Start("b", _diskOfB);
        await _probe.OnlineAsync("b");

        Tool status = await StatusAsync();

        Assert.Matches(@"(?m)^\W*b .*it lacks scheduled file \w+", status.Out);
        Assert.Contains("on 1 of 2, and not on b.", status.Out);
        Assert.Equal(1, status.ExitCode);
    }

    [Fact]
    public async Task Status_is_well_straight_after_a_publish()
    {
        await PublishAsync(250);

        Assert.Contains("2 of 2 cabinets are well", (await StatusAsync()).Succeeded.Out);
    }

    [Theory]
    [InlineData(false, "has passed while this waited, so nothing was sent")]
    [InlineData(true, "took effect while this waited")]
    public async Task A_time_that_passes_before_the_operator_answers_is_told_of(bool cancels, string remark)
    {
        if (cancels)
            await PublishAsync(300, "--at", InTenMinutes);
        var operatorsClock = new SteppedClock();
        var access = new FleetAccess(new BrokerSettings([_broker.Address]), "town");
        await using PublishSession session = await PublishSession.OpenAsync(access, operatorsClock, warn: _ => { });
        PublishPlan plan = cancels
            ? await session.PlanUndoAsync()
            : await session.PlanAsync(DistrictLoader.Load(FileWithBase(300)), DateTimeOffset.UtcNow.AddMinutes(10));
        operatorsClock.WallAhead = TimeSpan.FromMinutes(11);

        List<string> told = [];
        Exception? refusal = await Record.ExceptionAsync(() => new PlanRunner(session, told.Add).RunAsync(plan, TimeSpan.Zero));

        Assert.Contains(remark, refusal?.Message ?? string.Concat(told));
    }

    [Fact]
    public async Task One_cabinet_alone_is_not_believed_about_the_file_in_force()
    {
        await _b.DisposeAsync();
        await _probe.SendAsync("b", Topics.Status, Topics.Online, retained: true);
        var access = new FleetAccess(new BrokerSettings([_broker.Address]), "town");
        await using DistrictWatch watch = await DistrictWatch.OpenAsync(access);
        await Wait.Until(() => watch.Heard().All(cabinet => cabinet.IsOnline));

        Task<Tool> dryRun = PublishAsync(250, "--dry-run");
        await Wait.Until(() => _probe.All("b", "request/district-file").Length > 0);
        string id = JsonNode.Parse(_probe.All("b", "request/district-file")[0].Text)!["id"].Text()!;
        await _probe.SendAsync("b", "response/district-file", $$"""{"id": "{{id}}", "ok": false, "error": "busy"}""");

        Assert.Contains("nothing to compare. File", (await dryRun).Succeeded.Out);
    }

    [Theory]
    [InlineData("FILE --at 2020-01-01", "has passed")]
    [InlineData("FILE --at soon", "--at: 'soon' is not a time")]
    [InlineData("FILE --undo", "only one of")]
    [InlineData("--undo --at 2099-01-01", "--at needs a FILE")]
    [InlineData("--yes", "the argument FILE is missing")]
    public async Task A_wrong_command_is_refused(string words, string complaint)
    {
        Tool run = await RunAsync(words.Replace("FILE", FileWithBase(250)).Split(' '));

        Assert.Contains(complaint, run.Error);
        Assert.Equal(1, run.ExitCode);
    }

    public async ValueTask DisposeAsync()
    {
        await _a.DisposeAsync();
        await _b.DisposeAsync();
        _probe.Dispose();
        await _broker.DisposeAsync();
        _scratch.Dispose();
    }

    private static int BaseOf(LiveCabinet cabinet) => cabinet.District.File.District.Tariff.Base.MinorUnits;

    private bool HasHealthOfItsFile(LiveCabinet cabinet, string id) =>
        _probe.Latest(id, Topics.Health)!["districtHash"].Text() == cabinet.District.File.Hash;

    private LiveCabinet Start(string id, MemoryStore disk) =>
        new(LiveCabinet.SettingsOf(Towns.Street(), id, _broker.Address), disk, _clock);

    private string FileWithBase(int rate)
    {
        District roomy = Towns.Street().Edited("\"max\": 900", $"\"max\": {Math.Max(900, rate)}");
        return _scratch.Write($"town-{rate}.json", roomy.WithBase(rate));
    }

    private Task<Tool> StatusAsync() => Tool.RunAsync("status", "--broker", $"{_broker.Address}");

    private async Task<Message[]> ReadRetainedAsync(params string[] topics)
    {
        var retained = new RetainedMessages(new BrokerSettings([_broker.Address]));
        return await Task.WhenAll(topics.Select(async topic => new Message(topic, (await retained.ReadAsync(topic))!, true)));
    }

    private async Task RetainAsync(params Message[] messages)
    {
        var retained = new RetainedMessages(new BrokerSettings([_broker.Address]));
        Assert.True(await retained.TryWriteAsync([.. messages.Select(message => (message.Topic, message.Payload.ToArray()))]));
    }

    private Task<Tool> PublishAsync(int rate, params string[] flags) => RunAsync([FileWithBase(rate), .. flags]);

    private Task<Tool> RunAsync(params string[] words) => Tool.RunAsync(["publish", .. words, "--broker", $"{_broker.Address}"]);
}

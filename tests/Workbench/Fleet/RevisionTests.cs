using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Reports;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using Kerbside.Workbench.Fleet.Publishing;
using Kerbside.Workbench.Fleet.Watching;
using Kerbside.Workbench.Times;

namespace Kerbside.Tests.Workbench.Fleet;

/// <summary>Publishing from machines whose clocks are wrong, and through brokers that have forgotten.</summary>
public class RevisionTests
{
    private static readonly TimeSpan FiveYears = TimeSpan.FromDays(5 * 365);

    private static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public async Task A_wrong_clock_is_outvoted_by_the_cabinets(int direction)
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await using var a = LiveCabinet.Of("a", broker.Address);
        await using var b = LiveCabinet.Of("b", broker.Address);
        await Wait.Until(() => probe.Faults("a") == "[]" && probe.Faults("b") == "[]");

        long before = Now;
        List<string> warnings = [];
        CabinetView[] cabinets = await PublishAsync(300, broker.Address, direction * FiveYears, warnings.Add);

        Assert.All(cabinets, cabinet => Assert.InRange(cabinet.Revision!.Value, before, Now + 1000));
        Assert.Contains("clock differs", Assert.Single(warnings));
    }

    [Fact]
    public async Task An_offer_goes_above_a_cabinet_that_comes_back_with_a_higher_revision()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);

        // "b" never switches, so the publish waits.
        await probe.SendAsync("b", Topics.Status, Topics.Online, retained: true);
        await probe.SendAsync("b", Topics.Health, """{"revision": 0}""", retained: true);
        Task<CabinetView[]> publishing = PublishAsync(300, broker.Address);
        await Wait.Until(() => probe.Offer is not null);

        long held = Now + (long)FiveYears.TotalMilliseconds;
        await probe.SendAsync("a", Topics.Health, $$"""{"revision": 5, "highestRevision": {{held}}}""");
        await Wait.Until(() => probe.Offer!.Revision == held + 1);
        await probe.SendAsync("b", Topics.Status, Topics.Stopped);
        await publishing;
    }

    [Fact]
    public void A_cabinet_cannot_use_the_revisions_up()
    {
        var revisions = new Revisions(now: 1000);
        byte[] health = """{"revision": 8999999999999999}"""u8.ToArray();
        CabinetView stolen = new CabinetView("a").WithHealth(Payload.Receive<HealthExcerpt>(health));

        Assert.Equal(1000, revisions.Above(offered: 0, [stolen]));
        Assert.False(revisions.IsOutranked(new DistrictOffer(1000, "0"), stolen));
    }

    [Fact]
    public async Task Status_names_each_files_source_and_an_offer_that_is_passed_over()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Probe probe = await Probe.OpenAsync(broker.Address);
        await using var a = LiveCabinet.Of("a", broker.Address);
        await Wait.Until(async () => (await StatusAsync()).Contains("from the cabinet's disk: on 1 of 1"));

        CabinetView[] cabinets = await PublishAsync(300, broker.Address);
        string published = ReadableClock.Of().ToMinute(cabinets.Single(cabinet => cabinet.Id == "a").Revision);
        await Wait.Until(async () => (await StatusAsync()).Contains($", published {published}: on 1 of 1"));
        Assert.DoesNotContain("offer", await StatusAsync());

        var restored = new Message(probe.Topics.Offer, """{"revision": 1, "hash": "0"}""", retained: true);
        await probe.Session.PublishAsync(restored, default);
        await Wait.Until(async () => (await StatusAsync()).Contains("the broker's offer is not above"));

        async Task<string> StatusAsync() => (await Tool.RunAsync("status", "--broker", $"{broker.Address}")).Out;
    }

    private static Task<CabinetView[]> PublishAsync(
        int rate,
        BrokerAddress broker,
        TimeSpan clockError = default,
        Action<string>? warn = null
    )
    {
        var clock = new SteppedClock { WallAhead = clockError };
        return Publishing.PublishAsync(new BrokerSettings([broker]), Towns.Street().WithBase(rate), Wait.Patience, warn, clock);
    }
}

using Kerbside.CabinetLoop;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Events;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Peers;
using Kerbside.Protocol.Reports;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.CabinetRigs;

/// <summary>
/// Cabinet "a" of a small town, run by the production loop on a fake board, link, disk and clock. It starts connected, and steps
/// after everything that is done to it.
/// </summary>
internal sealed class BenchCabinet
{
    private readonly Topics _topics;
    private int _requests;

    /// <param name="district">By default, the street of eight bays.</param>
    /// <param name="store">By default, an empty one.</param>
    /// <param name="parked">The bays that have a car from the start.</param>
    public BenchCabinet(District? district = null, FailingStore? store = null, params string[] parked)
        : this(district ?? Towns.Street(), store ?? new FailingStore(), new ManualClock(), parked) { }

    /// <summary>The same, with a change to its setup or its clocks before it starts.</summary>
    public BenchCabinet(District? district, FailingStore store, Action<FakeHost> prepare)
        : this(district ?? Towns.Street(), store, new ManualClock(), parked: [], prepare) { }

    private BenchCabinet(
        District district,
        FailingStore store,
        ManualClock clock,
        string[] parked,
        Action<FakeHost>? prepare = null
    )
    {
        File = DistrictLoader.From(district);
        Store = store;
        Clock = clock;
        _topics = new Topics(File.District.Id);
        Host = new FakeHost(File, "a", Guid.NewGuid(), Clock);
        Host.Computer.HasTimeServer = clock.WallError == TimeSpan.Zero;
        prepare?.Invoke(Host);
        Loop = Host.Start(Link, Store);
        foreach (string bay in File.BaysOf("a"))
            Host.Board.Sense(bay, parked.Contains(bay) ? Occupancy.Taken : Occupancy.Free);
        Reconnect();
    }

    /// <summary>The cabinet's own district file.</summary>
    public DistrictFile File { get; }

    public ManualClock Clock { get; }

    public RecordingLink Link { get; } = new();

    public FailingStore Store { get; }

    public FakeHost Host { get; }

    public ControlLoop Loop { get; }

    public DistrictState District => Loop.Cabinet.District;

    public StateMessage LastState => StateMessage.Parse(SentOn(Topics.State)[^1].Payload)!;

    public HealthPayload LastHealth => Payload.Json.Read<HealthPayload>(SentOn(Topics.Health)[^1].Payload)!;

    /// <summary>Every event that has reached the store, in this run or an earlier one.</summary>
    public CurbEvent[] StoredEvents => Store.StoredEvents;

    public static T Read<T>(string json)
        where T : class => Payload.Json.Read<T>(System.Text.Encoding.UTF8.GetBytes(json))!;

    public Message[] SentOn(string leaf) => [.. Link.Sent.Where(message => message.Topic == _topics.Of("a", leaf))];

    /// <summary>What the display shows for a bay.</summary>
    public PostedBay Shown(string bay) => Loop.Cabinet.Frame.Bays.Single(shown => shown.Id == bay);

    /// <summary>The price on the display, if the bay is on offer.</summary>
    public int? Price(string bay) => Shown(bay).State == BayState.Free ? Shown(bay).MinorUnits : null;

    public void Pass(double seconds)
    {
        Clock.Elapsed += TimeSpan.FromSeconds(seconds);
        Loop.Step(wait: false);
    }

    /// <summary>Cuts the power, and gives the next run, whose monotonic clock starts again.</summary>
    /// <param name="seconds">For how long.</param>
    /// <param name="clockError">The seconds by which the next run's clock is wrong, and so not trusted.</param>
    /// <param name="parked">The bays that then have a car.</param>
    public BenchCabinet AfterDark(double seconds, double clockError = 0, params string[] parked) =>
        new(File.District, Store, ClockAfter(seconds, clockError), parked);

    /// <summary>The same, with a change to the next run's setup.</summary>
    public BenchCabinet AfterDark(double seconds, double clockError, Action<FakeHost> prepare) =>
        new(File.District, Store, ClockAfter(seconds, clockError), parked: [], prepare);

    public void SetClockWrong(TimeSpan error)
    {
        Clock.WallError = error;
        Host.Computer.HasTimeServer = false;
    }

    public void SetClockRight()
    {
        Clock.WallError = TimeSpan.Zero;
        Host.Computer.HasTimeServer = true;
    }

    public void Give(Input input)
    {
        Host.Inbox.Post(input);
        Loop.Step(wait: false);
    }

    public void Reconnect() => Give(new Input.Connected("mqtt://bench"));

    public void Sense(string bay, Occupancy occupancy)
    {
        Host.Board.Sense(bay, occupancy);
        Loop.Step(wait: false);
    }

    public void SetDisplay(string bay, DisplayState state)
    {
        Host.Board.SetDisplay(bay, state);
        Loop.Step(wait: false);
    }

    public void Hear(Message message)
    {
        Host.Inbox.Received(message);
        Loop.Step(wait: false);
    }

    public void Hear(string cabinet, string leaf, string payload, bool retained = false) =>
        Hear(new Message(_topics.Of(cabinet, leaf), payload, retained));

    public void HearState(string cabinet, string bays, uint epoch = 1, ulong sequence = 1, string? hash = null)
    {
        var version = new StateVersion(epoch, sequence);
        var state = new StateMessage(hash ?? File.Hash, District[cabinet].Roster, version, "b0", "0", bays);
        Hear(cabinet, Topics.State, state.ToString());
    }

    /// <summary>Offers a district file, and hands it over if the cabinet fetches it.</summary>
    public void Publish(District district, long revision)
    {
        string text = DistrictJson.Write(district);
        Hear(new Message(_topics.Offer, Payload.Json.Write(new DistrictOffer(revision, DistrictFile.HashOf(text)))));
        if (Link.Fetching.Contains(_topics.File))
            Hear(new Message(_topics.File, text, retained: true));
    }

    /// <summary>The same, for a file that is to take effect at a time.</summary>
    public void Schedule(District district, long revision, DateTimeOffset at)
    {
        string text = DistrictJson.Write(district);
        var offer = new DistrictOffer(revision, DistrictFile.HashOf(text)) { At = at.ToUnixTimeMilliseconds(), By = "ana" };
        Hear(new Message(_topics.Next, Payload.Json.Write(offer)));
        if (Link.Fetching.Contains(_topics.NextFile))
            Hear(new Message(_topics.NextFile, text, retained: true));
    }

    /// <summary>Sends a request, and gives its one answer.</summary>
    /// <param name="command">Its name.</param>
    /// <param name="fields">JSON members, with ' for ".</param>
    /// <param name="id">By default, a new one.</param>
    public ResponsePayload Ask(string command, string fields = "", string? id = null)
    {
        _requests++;
        string idField = $"'id': '{id ?? $"{Host.Setup.Boot}-{_requests}"}'";
        string members = fields.Length == 0 ? idField : $"{idField}, {fields}";
        return Exchange(command, $"{{{members}}}".Replace('\'', '"'));
    }

    public ResponsePayload Exchange(string command, string payload)
    {
        int earlier = SentOn(Topics.Response + command).Length;
        Hear("a", Topics.Request + command, payload);
        Message answer = Assert.Single(SentOn(Topics.Response + command).Skip(earlier));
        return Payload.Json.Read<ResponsePayload>(answer.Payload, maxDepth: 64)!;
    }

    /// <summary>Sends a request that must succeed, and gives its answer's data.</summary>
    public T Do<T>(string command, string fields = "")
        where T : class
    {
        ResponsePayload answer = Ask(command, fields);
        Assert.True(answer.Ok, answer.Error);
        return Payload.Json.Read<T>(answer.Data!.Value)!;
    }

    /// <summary>For a board whose recheck takes no time.</summary>
    public SelfTestReport SelfTest()
    {
        Hear("a", Topics.Request + CommandNames.SelfTest, """{"id": "self-test"}""");
        Pass(0.05);
        Message answer = SentOn(Topics.Response + CommandNames.SelfTest)[^1];
        return Payload.Json.Read<SelfTestReport>(Payload.Json.Read<ResponsePayload>(answer.Payload)!.Data!.Value)!;
    }

    private ManualClock ClockAfter(double seconds, double clockError) =>
        new()
        {
            Booted = Clock.Booted + Clock.Elapsed + TimeSpan.FromSeconds(seconds),
            WallError = TimeSpan.FromSeconds(clockError),
        };
}

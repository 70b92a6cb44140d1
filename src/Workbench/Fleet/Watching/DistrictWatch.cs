using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Links;
using Kerbside.Pricing.Prices;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Reports;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>
/// Follows a district as an onlooker: it feeds a <see cref="HeardDistrict"/> from a broker, and lets any thread read that.
/// It only listens, so a viewer's credential is enough. Messages and a timer change it, and reading never does.
/// </summary>
internal sealed class DistrictWatch : IAsyncDisposable
{
    private static readonly TimeSpan ExpireEvery = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private readonly HeardDistrict _district;
    private readonly PublishedFiles? _published;
    private readonly IWatchListener? _listener;
    private FileFetcher? _fetcher;
    private FileFetcher? _nextFetcher;
    private ITimer _expiry = null!;

    private DistrictWatch(Topics topics, HeardDistrict district, PublishedFiles? published, IWatchListener? listener)
    {
        Topics = topics;
        _district = district;
        _published = published;
        _listener = listener;
    }

    public Topics Topics { get; }

    public FleetLink Link { get; private set; } = null!;

    /// <summary>The revision of the latest published district file, scheduled or not, or zero.</summary>
    public long Revision => Math.Max(Offer?.Revision ?? 0, Next?.Revision ?? 0);

    public DistrictOffer? Offer => Read(district => district.Offer);

    /// <inheritdoc cref="HeardDistrict.Next"/>
    public DistrictOffer? Next => Read(district => district.Next);

    /// <summary>The cabinets of the district file in force, or null if that cannot be known.</summary>
    public Roster? Roster => Read(district => district.Roster);

    private IEnumerable<FileFetcher> Fetchers => new[] { _fetcher, _nextFetcher }.OfType<FileFetcher>();

    /// <param name="access">The district, and its broker.</param>
    /// <param name="districtClock">The time in the district, if that is simulated.</param>
    /// <param name="listener">With one, it waits for a broker that is away.</param>
    /// <param name="published">With these, it also downloads each published file that it lacks.</param>
    public static async Task<DistrictWatch> OpenAsync(
        FleetAccess access,
        TimeProvider? districtClock = null,
        IWatchListener? listener = null,
        PublishedFiles? published = null
    )
    {
        Topics topics = await access.FindTopicsAsync();
        var district = new HeardDistrict(access.File, published, districtClock ?? TimeProvider.System);
        var watch = new DistrictWatch(topics, district, published, listener);
        if (published is not null)
        {
            watch._fetcher = new FileFetcher(topics.File, access.File, published.Standing);
            watch._nextFetcher = new FileFetcher(topics.NextFile, access.File, published.Scheduled);
        }

        LinkPlan plan = FleetLink.Listening([.. Topics.RetainedLeaves.Select(topics.OfAll), topics.Offer]);

        // A city's own access list may have been written for a release that had no such topic.
        plan = plan with { Subscriptions = [.. plan.Subscriptions, new Subscription(topics.Next) { IsOptional = true }] };
        watch.Link = await FleetLink.OpenAsync(access.Broker, plan, watch.Hear, watch.LinkChanged, mayWait: listener is not null);
        foreach (FileFetcher fetcher in watch.Fetchers)
            await fetcher.FetchFirstAsync(watch.Link, waitsForSlowLink: listener is null);

        watch._expiry = TimeProvider.System.CreateTimer(_ => watch.ExpirePeers(), state: null, ExpireEvery, ExpireEvery);
        return watch;
    }

    /// <summary>Worst first, and so the retired last.</summary>
    /// <param name="grace">For how long health may lag unremarked, since cabinets report a change one after another.</param>
    public CabinetView[] Cabinets(TimeSpan grace = default) => Read(district => district.WorstFirst(grace));

    /// <inheritdoc cref="HeardDistrict.Heard"/>
    public CabinetView[] Heard() => Read(district => district.Heard.ToArray());

    /// <summary>Whether a cabinet is online, and has not fallen silent.</summary>
    public bool IsUp(string cabinet) => Read(district => district.Believe(cabinet) is not null);

    /// <summary>Whether <see cref="Cabinets"/> is holding a remark back for this grace.</summary>
    public bool IsAnyWithin(TimeSpan grace) => Read(district => district.IsAnyWithin(grace));

    /// <summary>Each bay's state and a free bay's price, as last heard. The watch must have a district file.</summary>
    public PostedBay[] Posted()
    {
        IReadOnlyList<PostedBay> bays = ReadPostings(isBrokerLost: false).Bays;
        return [.. bays.Select(bay => bay.State == BayState.Free ? bay : bay with { MinorUnits = null })];
    }

    /// <summary>The watch must have a district file.</summary>
    public Postings ReadPostings(bool isBrokerLost) => Read(district => district.ReadPostings(isBrokerLost));

    /// <summary>Reads the pricer and <see cref="Posted"/> while no message can change either.</summary>
    public T ReadPrices<T>(Func<Pricer, PostedBay[], T> read) => Read(district => read(district.Pricer, Posted()));

    /// <summary>Changes to another file of the same district, keeping all that has been heard.</summary>
    public void SwitchTo(DistrictFile file)
    {
        lock (_gate)
            _district.SwitchTo(file);

        // The states of cabinets that only this file has were passed over when they came.
        Link.Resubscribe();
    }

    /// <summary>From here on, the retired cabinets are those that this file lacks, whichever file is in force.</summary>
    public void JudgeBy(DistrictFile file)
    {
        lock (_gate)
            _district.JudgeBy(file);
    }

    public async ValueTask DisposeAsync()
    {
        await _expiry.DisposeAsync();
        await Link.DisposeAsync();
    }

    private T Read<T>(Func<HeardDistrict, T> read)
    {
        lock (_gate)
            return read(_district);
    }

    private void ExpirePeers()
    {
        lock (_gate)
            _district.ExpirePeers();
        foreach (FileFetcher fetcher in Fetchers)
            fetcher.Tend(Link);
        _listener?.MayHaveChanged();
    }

    private void LinkChanged(string? trouble)
    {
        lock (_gate)
            _district.NoteLink(isConnected: trouble is null);
        if (trouble is not null)
        {
            foreach (FileFetcher fetcher in Fetchers)
                fetcher.NoteDisconnected();
        }

        _listener?.LinkChanged(trouble);
    }

    private void Hear(Message message)
    {
        if (message.Topic == Topics.Offer)
            HearOffer(message);
        else if (message.Topic == Topics.File)
            HearFile(message, _published?.Standing, _fetcher);
        else if (message.Topic == Topics.Next)
            HearNext(message);
        else if (message.Topic == Topics.NextFile)
            HearFile(message, _published?.Scheduled, _nextFetcher);
        else if (message.Payload.Length <= Limits.StateBytes && Topics.Split(message.Topic) is { } topic)
            HearCabinet(topic, message);
    }

    private void HearOffer(Message message)
    {
        if (Payload.Json.Read<UpgradeOrder>(message.Payload) is not null)
            return;

        DistrictOffer? offer = Payload.Json.Read<DistrictOffer>(message.Payload);
        _fetcher?.HearOffer(offer);
        lock (_gate)
        {
            _district.Offer = offer;
            _district.FindRoster();
        }
    }

    private void HearNext(Message message)
    {
        DistrictOffer? offer = Payload.Json.Read<DistrictOffer>(message.Payload);
        _nextFetcher?.HearOffer(offer);
        lock (_gate)
        {
            _district.Next = offer;
            _district.FindRoster();
        }
    }

    private void HearFile(Message message, HeardFiles? files, FileFetcher? fetcher)
    {
        files?.Hear(message);
        lock (_gate)
            _district.FindRoster();
        fetcher?.NoteFileHeard();
    }

    private void HearCabinet(CabinetTopic topic, Message message)
    {
        lock (_gate)
            _district.Hear(topic, message);
        if (topic.Leaf != Topics.Health)
            _listener?.MayHaveChanged();
    }
}

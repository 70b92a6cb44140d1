using Kerbside.Domain.Boards;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Clocks;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;
using Kerbside.Protocol.Reports;

namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>What an onlooker has heard of a district, and how much of it to believe. It is not thread-safe.</summary>
/// <param name="given">The onlooker's own file, if it has one.</param>
/// <param name="published">The files that it hears, if it listens for them.</param>
/// <param name="districtClock">The time in the district.</param>
internal sealed class HeardDistrict(DistrictFile? given, PublishedFiles? published, TimeProvider districtClock)
{
    private readonly CabinetTable _cabinets = new(given is null ? [] : Roster.Of(given).Cabinets);
    private DistrictState? _state = given is null ? null : new DistrictState(given, own: null);
    private Roster? _imposedRoster;

    public DistrictOffer? Offer { get; set; }

    /// <summary>That of a scheduled file. It stays on the broker after its time has come.</summary>
    public DistrictOffer? Next { get; set; }

    public Roster? Roster => _cabinets.Roster;

    /// <summary>In no order, and with no remarks. A retired cabinet is left out once the broker retains nothing of it.</summary>
    public IEnumerable<CabinetView> Heard => _cabinets.All.Where(cabinet => !cabinet.IsRetired || cabinet.IsSeen);

    /// <summary>There must be a district file.</summary>
    public Pricer Pricer => _state!.Pricer;

    // A grace is for messages on their way, and those take real time even where the district's clock is simulated.
    private static TimeSpan RealNow => TimeProvider.System.Monotonic();

    private TimeSpan DistrictNow => districtClock.Monotonic();

    public CabinetView[] WorstFirst(TimeSpan grace)
    {
        var schedules = new ScheduleCheck(Offer, Next, Heard);
        return
        [
            .. Heard
                .Select(cabinet => cabinet with { Remark = RemarkOn(cabinet, schedules, grace) })
                .OrderByDescending(cabinet => cabinet.Severity)
                .ThenByDescending(cabinet => cabinet.IsSeen)
                .ThenByDescending(cabinet => cabinet.IsOnline ? cabinet.UnknownShare : 0)
                .ThenByDescending(cabinet => cabinet.Troubles.Count)
                .ThenBy(cabinet => cabinet.Id, CabinetView.IdOrder),
        ];
    }

    public bool IsAnyWithin(TimeSpan grace) =>
        ReportsMismatchThatIsOver()
        || _cabinets.All.Select(_cabinets.LagOf).OfType<HealthLag>().Any(lag => !lag.HasOutlasted(grace, RealNow));

    /// <summary>There must be a district file.</summary>
    public Postings ReadPostings(bool isBrokerLost) =>
        new(_state!, Believe, isBrokerLost) { ChangedAt = districtClock.GetUtcNow() };

    public void SwitchTo(DistrictFile file)
    {
        _state = new DistrictState(file, own: null, _state, DistrictNow);
        foreach (Segment segment in file.District.Segments)
            _cabinets.Expect(segment.Cabinet);
    }

    public void JudgeBy(DistrictFile file)
    {
        _imposedRoster = Roster.Of(file);
        FindRoster();
    }

    public void FindRoster()
    {
        IEnumerable<DistrictFile> begun = published?.Scheduled.NewestFirst.Where(IsHeld) ?? [];
        DistrictFile[] newestFirst = [.. begun, .. published?.Standing.NewestFirst ?? []];
        Roster? roster = _imposedRoster ?? Roster.InForce(_cabinets.All, newestFirst, given);
        _cabinets.JudgeBy(roster, RealNow);

        bool IsHeld(DistrictFile file) => _cabinets.All.Any(cabinet => cabinet.IsOnline && cabinet.DistrictHash == file.Hash);
    }

    public void ExpirePeers() => _state?.Expire(DistrictNow);

    public void NoteLink(bool isConnected)
    {
        _state?.Reconnected(DistrictNow);
        if (!isConnected)
            return;

        // The broker may have restarted empty. Whatever it still retains comes again at once.
        _cabinets.Forget();
        Offer = null;
        Next = null;
        FindRoster();
    }

    public void Hear(CabinetTopic topic, Message message)
    {
        if (topic.Leaf is Topics.Status or Topics.State)
            _state?.Hear(topic.Cabinet, topic.Leaf, message, DistrictNow);

        CabinetView before = _cabinets[topic.Cabinet];
        CabinetView after = before.After(topic.Leaf, message);
        _cabinets.Update(after, RealNow);
        if ((after.IsOnline, after.DistrictHash, after.PeerCount) != (before.IsOnline, before.DistrictHash, before.PeerCount))
            FindRoster();
    }

    // An "online" may outlive its cabinet, if the broker was away when the cabinet died.
    public CabinetView? Believe(string id)
    {
        CabinetView cabinet = _cabinets[id];
        if (!cabinet.IsOnline || IsStateOverdue(cabinet))
            return null;

        // The health of a cabinet that is heard live looks old only because a clock is wrong.
        return cabinet.IsHeardLive || !IsHealthOld(cabinet) ? cabinet : null;
    }

    /// <summary>The first cabinets to take a new file report a mismatch, until their next health.</summary>
    private bool ReportsMismatchThatIsOver()
    {
        CabinetView[] online = [.. _cabinets.All.Where(cabinet => cabinet.IsOnline)];
        bool holdOneFile = online.All(cabinet => cabinet.DistrictHash == online[0].DistrictHash);
        return holdOneFile && online.SelectMany(cabinet => cabinet.Faults).Any(fault => fault.Problem == Fault.Mismatch);
    }

    private string? RemarkOn(CabinetView cabinet, ScheduleCheck schedules, TimeSpan grace)
    {
        if (IsStateOverdue(cabinet) || IsHealthOld(cabinet))
            return "it has fallen silent";
        if (cabinet.IsRetired)
            return null;
        if (-HealthAge(cabinet) > Peer.StaleAfter.TotalMilliseconds)
            return "its health is dated in the future: its clock is wrong, or this machine's is";

        if (schedules.RemarkOn(cabinet) is { } onSchedule)
            return onSchedule;

        bool holdsOfferedFile = cabinet.DistrictHash == Offer?.Hash || cabinet.Revision == Next?.Revision;
        if (cabinet.Revision >= Offer?.Revision && !holdsOfferedFile)
            return "the broker's offer is not above its file's revision; publish the right file again";

        HealthLag? lag = _cabinets.LagOf(cabinet);
        if (lag is null || !lag.HasOutlasted(grace, RealNow))
            return null;
        return lag.Remark;
    }

    private bool IsStateOverdue(CabinetView cabinet) => _state?.Find(cabinet.Id)?.PresenceAt(DistrictNow) == Presence.Stale;

    private bool IsHealthOld(CabinetView cabinet) => HealthAge(cabinet) > Peer.StaleAfter.TotalMilliseconds;

    /// <summary>In milliseconds.</summary>
    private long? HealthAge(CabinetView cabinet) =>
        districtClock.GetUtcNow().ToUnixTimeMilliseconds() - cabinet.Health?.Excerpt.Time;
}

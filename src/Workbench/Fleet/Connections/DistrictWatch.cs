using System.Text.Json.Nodes;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Links;
using Kerbside.Platform.Clocks;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;

namespace Kerbside.Workbench.Fleet.Connections;

/// <summary>Follows a district as an onlooker. It only listens, so a viewer's credential is enough.</summary>
internal sealed class DistrictWatch : IAsyncDisposable
{
    private const int MaxCabinets = 20_000;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, CabinetView> _cabinets;
    private readonly Dictionary<string, TimeSpan> _differsSince = [];
    private readonly DistrictState? _grove;
    private readonly TimeProvider _time;
    private JsonObject? _offer;

    private DistrictWatch(Topics topics, DistrictFile? file, TimeProvider time)
    {
        _time = time;
        (Topics, _grove) = (topics, file is null ? null : new DistrictState(file, own: null));
        _cabinets = (file?.District.Segments ?? []).ToDictionary(s => s.Cabinet, s => new CabinetView(s.Cabinet));
    }

    public Topics Topics { get; }

    public FleetLink Link { get; private set; } = null!;

    /// <summary>The revision of the latest published district file, or zero.</summary>
    public long Revision => Volatile.Read(ref _offer).Field("revision").Whole() ?? 0;

    private TimeSpan Now => _time.Monotonic();

    public static async Task<DistrictWatch> OpenAsync(FleetAccess access, TimeProvider? time = null)
    {
        var watch = new DistrictWatch(await access.FindTopicsAsync(), access.File, time ?? TimeProvider.System);
        string[] leaves = [Topics.Status, Topics.State, Topics.Health, Topics.Prices];
        LinkPlan plan = FleetLink.Listening(leaves.Select(watch.Topics.OfAll).Append(watch.Topics.Offer));
        watch.Link = await FleetLink.OpenAsync(access.Broker, plan, watch.Hear, watch.LinkChanged);
        return watch;
    }

    /// <summary>Worst first.</summary>
    /// <param name="grace">For how long a digest may differ unremarked, since cabinets report a change one after another.</param>
    public CabinetView[] Cabinets(TimeSpan grace = default)
    {
        lock (_gate)
        {
            // Digests lag in a busy hour, and then no digest has a majority.
            string?[] digests = [.. _cabinets.Values.Where(cabinet => cabinet.IsOnline).Select(cabinet => cabinet.Digest)];
            string? usual = digests
                .OfType<string>()
                .CountBy(digest => digest)
                .FirstOrDefault(same => 2 * same.Value > digests.Length)
                .Key;
            return
            [
                .. _cabinets
                    .Values.Select(cabinet => cabinet with { Remark = RemarkOn(cabinet, usual, grace) })
                    .OrderByDescending(cabinet => cabinet.Severity)
                    .ThenByDescending(cabinet => cabinet.Troubles.Count())
                    .ThenBy(cabinet => cabinet.Id, StringComparer.Ordinal),
            ];
        }
    }

    /// <summary>Reads the district's state while no message can change it. The watch must have a district file.</summary>
    public T Look<T>(Func<DistrictState, IReadOnlyDictionary<string, CabinetView>, T> read)
    {
        lock (_gate)
        {
            _grove!.Expire(Now);
            return read(_grove, _cabinets);
        }
    }

    /// <summary>Each bay's state, and the price that its own cabinet posts.</summary>
    public PostedBay[] Posted() =>
        Look<PostedBay[]>(
            (grove, cabinets) =>
                [
                    .. grove.File.District.Bays.Select(
                        (bay, i) =>
                            cabinets[bay.Cabinet] is { IsOnline: true } owner
                            && owner.Prices.Field(bay.Id).Whole() is >= 0 and <= int.MaxValue and var price
                                ? new PostedBay(bay.Id, BayState.Free, (int)price)
                                : new PostedBay(
                                    bay.Id,
                                    grove.StateOf(i) is BayState.Free ? BayState.Unknown : grove.StateOf(i),
                                    null
                                )
                    ),
                ]
        );

    public ValueTask DisposeAsync() => Link.DisposeAsync();

    private string? RemarkOn(CabinetView cabinet, string? usualDigest, TimeSpan grace)
    {
        (bool differs, TimeSpan now) = (
            usualDigest is not null && cabinet.Digest != usualDigest,
            TimeProvider.System.Monotonic()
        );
        if (differs)
            _differsSince.TryAdd(cabinet.Id, now);
        else
            _differsSince.Remove(cabinet.Id);
        Peer? peer = _grove?.Find(cabinet.Id);
        long? silentMilliseconds = _time.GetUtcNow().ToUnixTimeMilliseconds() - cabinet.Health.Field("time").Whole();
        return peer?.PresenceAt(Now) == Presence.Stale || silentMilliseconds > Peer.StaleAfter.TotalMilliseconds
                ? "it has fallen silent"
            : cabinet.Health is null ? "it has not reported its health"
            : differs && now - _differsSince[cabinet.Id] >= grace ? "its digest differs from the majority's"
            : null;
    }

    private void LinkChanged(string? trouble)
    {
        lock (_gate)
        {
            // The broker may have restarted empty. Whatever it still retains comes again at once.
            foreach (string id in _cabinets.Keys.Where(_ => trouble is null).ToList())
                _cabinets[id] = new CabinetView(id);
            _grove?.Reconnected(Now);
        }
    }

    private void Hear(Message message)
    {
        if (message.Topic == Topics.Offer)
            Volatile.Write(ref _offer, Json.ParseObject(message.Payload));
        if (Topics.Split(message.Topic) is not var (id, leaf) || message.Payload.Length is 0 or > Limits.StateBytes)
            return;
        lock (_gate)
        {
            if (leaf is Topics.Status or Topics.State)
                _grove?.Hear(id, leaf, message, Now);
            if (_cabinets.GetValueOrDefault(id, _cabinets.Count < MaxCabinets ? new CabinetView(id) : null!) is not { } cabinet)
                return;
            _cabinets[id] = leaf switch
            {
                Topics.Status => cabinet with { Status = message.Text },
                Topics.Health => cabinet with { Health = Json.ParseObject(message.Payload) },
                Topics.Prices => cabinet with { Prices = Json.ParseObject(message.Payload).Field("prices") as JsonObject },
                _ => cabinet,
            };
        }
    }
}

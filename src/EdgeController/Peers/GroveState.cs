using System.IO.Hashing;
using System.Runtime.InteropServices;
using Kerbside.Controller.Files;
using Kerbside.Controller.Protocol;
using Kerbside.Hardware.Displays;
using Kerbside.Pricing.Prices;
using System.Collections.Immutable;

namespace Kerbside.Controller.Peers;

/// <summary>
/// The whole district as heard over MQTT, kept priced. A peer that is not live counts as free bays with no average: a fault
/// must not look like scarcity.
/// </summary>
internal sealed class GroveState
{
    // Longer than any peer waits between attempts to reconnect, just after a broker's restart.
    private static readonly TimeSpan RejoinTime = TimeSpan.FromSeconds(40);
    private static readonly TimeSpan Calm = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, Peer> _peers;
    private readonly string? _own;
    private readonly BayState[] _bays;
    private readonly ushort[] _recentDigests = new ushort[256];
    private ulong _digest;
    private int _changes;
    private TimeSpan _lastChange;

    /// <param name="file">The district.</param>
    /// <param name="own">The cabinet whose bays are set and not heard, or null for an onlooker.</param>
    /// <param name="before">The state under the last district file, whose messages still hold.</param>
    /// <param name="now">Monotonic time.</param>
    public GroveState(DistrictFile file, string? own, GroveState? before = null, TimeSpan now = default)
    {
        (File, _own, Pricer, _bays) = (file, own, new Pricer(file.District), new BayState[file.District.Bays.Count]);
        _peers = file.District.Segments.ToDictionary(segment => segment.Cabinet, segment => new Peer(segment, file.District));
        _digest = Convert.ToUInt64(file.Hash, 16) << 16;
        foreach (Peer peer in Peers)
            peer.Heard = before?.Find(peer.Segment.Cabinet)?.Heard ?? peer.Heard;
        Expire(now);
    }

    public DistrictFile File { get; }

    public Pricer Pricer { get; }

    /// <summary>Equal at two cabinets when they price from the same file and the same states.</summary>
    public ulong Digest => _digest;

    public string ShortDigest => $"{_digest >> 48:x4}";

    public IEnumerable<Peer> Peers => _peers.Values.Where(peer => peer.Segment.Cabinet != _own);

    public Peer this[string cabinet] => _peers[cabinet];

    public Peer? Find(string cabinet) => _peers.GetValueOrDefault(cabinet);

    public BayState StateOf(int bay) => _bays[bay];

    public void SetOwn(string bays, TimeSpan now) => Apply(_peers[_own!], bays, now);

    /// <summary>Takes a peer's <c>status</c> or <c>state</c>. False if it is malformed, or from no cabinet of the district.</summary>
    public bool Hear(string cabinet, string leaf, Message message, TimeSpan now)
    {
        if (!_peers.TryGetValue(cabinet, out Peer? peer))
            return false;
        bool isSound = leaf == Topics.State ? HearState(peer, message, now) : HearStatus(peer.Heard, message);
        Refresh(peer, now);
        return isSound;
    }

    /// <summary>A broker that restarted empty has forgotten dead peers' wills, so every peer must now be heard again.</summary>
    public void Reconnected(TimeSpan now)
    {
        foreach (Peer peer in Peers)
            peer.Heard.MustHearBy = peer.PresenceAt(now) == Presence.Live ? now + RejoinTime : peer.Heard.MustHearBy;
    }

    public void Expire(TimeSpan now)
    {
        foreach (Peer peer in Peers)
            Refresh(peer, now);
    }

    private static bool HearStatus(Hearsay heard, Message message)
    {
        if (
            message.Payload.Length > Topics.Stopped.Length
            || message.Text is not ((Topics.Online or Topics.Stopped or Topics.Lost) and var status)
        )
        {
            return message.Payload.Length == 0;
        }

        heard.HasRestarted |= status == Topics.Online && (!message.Retained || heard.Status is Topics.Lost or Topics.Stopped);
        heard.Status = status;
        return true;
    }

    private bool HearState(Peer peer, Message message, TimeSpan now)
    {
        if (
            StateMessage.Parse(message.Payload) is not { } state
            || (state.Roster == peer.Roster && StateMessage.Decode(state.Bays, null) != peer.Segment.Bays.Length)
        )
        {
            return message.Payload.Length == 0;
        }

        Hearsay heard = peer.Heard;
        bool isNew =
            heard.State is not { } held
            || state.Version.IsAfter(held.Version)
            || (state.Boot != held.Boot && (heard.HasRestarted || peer.PresenceAt(now) == Presence.Stale));
        if (isNew)
        {
            if (!message.Retained && state.Boot == heard.State?.Boot && state.DistrictHash == File.Hash)
                WeighDigest(peer, state, now);
            (heard.State, heard.At, heard.HasRestarted) = (state, now, false);

            // A will may have been delivered after the "online" that followed it. A new state proves life.
            heard.Status = message.Retained ? heard.Status : Topics.Online;
        }

        // A retained state may have outlived its writer, so it counts only until a live one is overdue.
        if (state == heard.State && (isNew || !message.Retained || now < heard.MustHearBy))
            heard.MustHearBy = message.Retained ? now + Peer.ProofTime : null;
        return true;
    }

    // Two changes can cross on the wire, so a digest that we never had proves little unless the district was calm.
    private void WeighDigest(Peer peer, StateMessage state, TimeSpan now) =>
        peer.Doubts = _recentDigests.Contains((ushort)Convert.ToUInt64(state.Seen, 16))
            ? 0
            : Math.Min(3, peer.Doubts + (now - _lastChange >= Calm ? 3 : 1));

    private void Refresh(Peer peer, TimeSpan now)
    {
        StateMessage? state = peer.PresenceAt(now) == Presence.Live ? peer.Heard.State : null;
        Apply(peer, state?.Roster == peer.Roster ? state.Bays : null, now);
    }

    private void Apply(Peer peer, string? bays, TimeSpan now)
    {
        if (bays == peer.Applied)
            return;
        ImmutableArray<int> owned = peer.Segment.Bays;
        StateMessage.Decode(bays ?? new string('u', owned.Length), (position, state, average) =>
        {
            if (position >= owned.Length)
                return;
            _bays[owned[position]] = state;
            Pricer.SetTaken(owned[position], state is BayState.Taken or BayState.Closed);
            Pricer.SetAverage(owned[position], average);
        });

        ulong hash = bays is null ? 0 : XxHash64.HashToUInt64(MemoryMarshal.AsBytes(bays.AsSpan()), seed: owned[0]);
        _digest ^= peer.Hash ^ hash;
        (peer.Applied, peer.Hash, _lastChange) = (bays, hash, now);
        _recentDigests[_changes = (_changes + 1) % _recentDigests.Length] = (ushort)(_digest >> 48);
    }
}

using System.IO.Hashing;
using System.Runtime.InteropServices;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Pricing.Prices;

namespace Kerbside.Protocol.Peers;

/// <summary>
/// The whole district as heard over MQTT, kept priced. Cabinets and onlookers both hold one. A peer that is not live counts as
/// free bays with no average, because a fault must not look like scarcity. All times are monotonic.
/// </summary>
public sealed class DistrictState
{
    private static readonly TimeSpan CalmAfter = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, Peer> _cabinets = [];
    private readonly List<Peer> _peers = [];
    private readonly string? _own;
    private readonly BayState[] _bays;
    private readonly ushort[] _recentShortDigests = new ushort[256];
    private readonly bool _usesCounts;
    private long _changes;
    private TimeSpan _lastChange;

    /// <summary>Starts with every bay unknown, or with what was heard under another file.</summary>
    /// <param name="file">The district.</param>
    /// <param name="own">The cabinet whose bays are set and not heard, or null for an onlooker.</param>
    /// <param name="before">The state under the last district file, whose messages still hold.</param>
    /// <param name="now">The time.</param>
    public DistrictState(DistrictFile file, string? own, DistrictState? before = null, TimeSpan now = default)
    {
        File = file;
        Pricer = new Pricer(file.District);
        Digest = Convert.ToUInt64(file.Hash, 16) << 16;
        _own = own;
        _bays = new BayState[file.District.Bays.Count];
        _usesCounts = PolicyList.Of(file.District.Pricing.Policy).UsesCounts;
        foreach ((int index, Segment segment) in file.District.Segments.Index())
        {
            PeerMessages messages = before?.Find(segment.Cabinet)?.Messages ?? new PeerMessages();
            var cabinet = new Peer(file.District, index, messages);
            Pricer.SetUnheard(index, lastCounts: null);
            _cabinets.Add(segment.Cabinet, cabinet);
            if (segment.Cabinet != own)
                _peers.Add(cabinet);
        }

        Expire(now);
    }

    /// <summary>The district file that it prices from.</summary>
    public DistrictFile File { get; }

    /// <summary>Prices the district as it now stands.</summary>
    public Pricer Pricer { get; }

    /// <summary>Equal at two cabinets when they price from the same file and the same states.</summary>
    public ulong Digest { get; private set; }

    /// <summary>The start of the digest, as a state message carries it.</summary>
    public string ShortDigest => $"{DigestStart:x4}";

    /// <summary>Every cabinet but our own.</summary>
    public IReadOnlyList<Peer> Peers => _peers;

    private ushort DigestStart => (ushort)(Digest >> 48);

    /// <summary>A cabinet of the district, our own included.</summary>
    public Peer this[string cabinet] => _cabinets[cabinet];

    /// <summary>A cabinet, or null if the district has no such one.</summary>
    public Peer? Find(string cabinet) => _cabinets.GetValueOrDefault(cabinet);

    /// <summary>The state of a bay, by its index in the district.</summary>
    public BayState StateOf(int bay) => _bays[bay];

    /// <summary>Sets our own state, just as peers are to hear it.</summary>
    public void SetOwn(SegmentState state, TimeSpan now) => Apply(_cabinets[_own!], state, now);

    /// <summary>
    /// Takes a peer's <c>status</c> or <c>state</c>. False if it is malformed, or from no cabinet of the district.
    /// </summary>
    public bool Hear(string cabinet, string leaf, Message message, TimeSpan now)
    {
        if (!_cabinets.TryGetValue(cabinet, out Peer? peer))
            return false;
        bool isUnderstood = leaf == Topics.State ? HearState(peer, message, now) : HearStatus(peer, message);
        Refresh(peer, now);

        // An empty message only clears what the broker retains.
        return isUnderstood || message.Payload.Length == 0;
    }

    /// <summary>Call it at each connection: the broker may have forgotten who has died.</summary>
    public void Reconnected(TimeSpan now)
    {
        foreach (Peer peer in _peers)
            peer.Messages.Reconnected(now);
    }

    /// <summary>Stops counting the peers that are overdue.</summary>
    public void Expire(TimeSpan now)
    {
        foreach (Peer peer in _peers)
            Refresh(peer, now);
    }

    private static bool HearStatus(Peer peer, Message message)
    {
        if (message.Payload.Length > Topics.Stopped.Length)
            return false;
        string status = message.Text;
        if (status is not (Topics.Online or Topics.Stopped or Topics.Lost))
            return false;
        peer.Messages.HearStatus(status, message.Retained);
        return true;
    }

    private bool HearState(Peer peer, Message message, TimeSpan now)
    {
        StateMessage? state = StateMessage.Parse(message.Payload);
        if (state is null)
            return false;
        if (state.Roster == peer.Roster && BayCodes.Count(state.Bays) != peer.Segment.Bays.Length)
            return false;

        bool isSameRun = state.Boot == peer.LatestState?.Boot;
        bool isNew = peer.Messages.HearState(state, message.Retained, now);
        if (isNew && isSameRun && !message.Retained && state.DistrictHash == File.Hash)
            CompareDigest(peer, state, now);
        return true;
    }

    private void CompareDigest(Peer peer, StateMessage state, TimeSpan now)
    {
        ushort seen = (ushort)Convert.ToUInt64(state.Seen, 16);
        if (_recentShortDigests.Contains(seen))
            peer.NoteKnownDigest();
        else
            peer.NoteUnknownDigest(wasCalm: now - _lastChange >= CalmAfter);
    }

    private void Refresh(Peer peer, TimeSpan now)
    {
        if (peer.PresenceAt(now) != Presence.Live || peer.LatestState!.Roster != peer.Roster)
        {
            Apply(peer, state: null, now);
            Pricer.SetUnheard(peer.Index, peer.Messages.RetainedStateAt(now)?.Counts);
            return;
        }

        // Counts that change no price stay out of the digest, as they do at a release that has none.
        StateMessage latest = peer.LatestState;
        Apply(peer, _usesCounts ? latest.Segment : new SegmentState(latest.Bays), now);
    }

    private void Apply(Peer peer, SegmentState? state, TimeSpan now)
    {
        if (state == peer.Priced)
            return;
        peer.Priced = state;

        if (state?.Counts is { } counts)
            Pricer.SetCounts(peer.Index, counts);
        else
            Pricer.SetUnheard(peer.Index, lastCounts: null);

        ReadOnlySpan<char> codes = state?.Bays;
        foreach (int bay in peer.Segment.Bays)
        {
            // Where there is no code, the bay is unknown and has no average.
            BayCodes.TryTakeFirst(ref codes, out BayState bayState, out int averageSteps);
            _bays[bay] = bayState;
            Pricer.SetTaken(bay, bayState is BayState.Taken or BayState.Closed);
            Pricer.SetAverage(bay, averageSteps);
        }

        ulong share = 0;
        if (state?.ToString() is { } text)
            share = XxHash64.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()), seed: peer.Segment.Bays[0]);
        Digest ^= peer.ShareOfDigest ^ share;
        peer.ShareOfDigest = share;

        _changes++;
        _lastChange = now;
        _recentShortDigests[_changes % _recentShortDigests.Length] = DigestStart;
    }
}

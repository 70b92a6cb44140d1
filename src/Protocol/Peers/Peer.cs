using System.IO.Hashing;
using System.Text;
using Kerbside.Pricing.Districts;

namespace Kerbside.Protocol.Peers;

/// <summary>What is known of one cabinet of the district.</summary>
public sealed class Peer
{
    /// <summary>Two missed repeats of an unchanged state, and some slack.</summary>
    public static readonly TimeSpan StaleAfter = TimeSpan.FromMinutes(25);

    private const int DoubtsThatAreDisagreement = 3;

    private int _doubts;

    internal Peer(District district, int index, PeerMessages messages)
    {
        Segment segment = district.Segments[index];
        Index = index;
        Segment = segment;
        Messages = messages;
        string bayIds = string.Join('\n', segment.Bays.Select(bay => district.Bays[bay].Id));
        uint hash = XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(bayIds));
        Roster = $"{hash >> 16:x4}";
    }

    /// <summary>Its id and its bays.</summary>
    public Segment Segment { get; }

    /// <summary>The hash of its bay ids under our district file.</summary>
    public string Roster { get; }

    /// <summary>Its latest state, whether or not that still counts.</summary>
    public StateMessage? LatestState => Messages.State;

    /// <summary>When <see cref="LatestState"/> first came, in monotonic time.</summary>
    public TimeSpan HeardAt => Messages.StateHeardAt;

    /// <summary>Whether its messages show digests that we never had.</summary>
    public bool Disagrees => _doubts >= DoubtsThatAreDisagreement;

    internal PeerMessages Messages { get; }

    /// <summary>Its place among the district's segments.</summary>
    internal int Index { get; }

    /// <summary>Its state as pricing has it now; null while that is unknown.</summary>
    internal SegmentState? Priced { get; set; }

    internal ulong ShareOfDigest { get; set; }

    /// <summary>Whether its latest state counts at this monotonic time.</summary>
    public Presence PresenceAt(TimeSpan now) => Messages.PresenceAt(now);

    internal void NoteKnownDigest() => _doubts = 0;

    /// <summary>Two changes can cross on the wire, so one unknown digest proves little unless the district was calm.</summary>
    internal void NoteUnknownDigest(bool wasCalm)
    {
        if (wasCalm)
            _doubts = DoubtsThatAreDisagreement;
        else if (!Disagrees)
            _doubts++;
    }
}

using System.IO.Hashing;
using System.Text;
using Kerbside.Controller.Protocol;
using Kerbside.Pricing.Districts;

namespace Kerbside.Controller.Peers;

internal enum Presence
{
    /// <summary>No state has come from it.</summary>
    Unheard,
    Live,

    /// <summary>Its state should have been repeated by now.</summary>
    Stale,
    Lost,
    Stopped,
}

/// <summary>What is known of one cabinet of the district.</summary>
internal sealed class Peer(Segment segment, District district)
{
    /// <summary>Two missed repeats, and some slack.</summary>
    public static readonly TimeSpan StaleAfter = TimeSpan.FromMinutes(25);

    /// <summary>One repeat, and some slack.</summary>
    public static readonly TimeSpan ProofTime = TimeSpan.FromMinutes(11);

    public Segment Segment => segment;

    public string Roster { get; } =
        $"{XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(string.Join('\n', segment.Bays.Select(bay => district.Bays[bay].Id)))) >> 16:x4}";

    public Hearsay Heard { get; set; } = new();

    /// <summary>The bays as pricing has them now; null while they are unknown.</summary>
    public string? Applied { get; set; }

    /// <summary>Its share of the digest.</summary>
    public ulong Hash { get; set; }

    /// <summary>Rises with each message that shows it to have a digest that we never had.</summary>
    public int Doubts { get; set; }

    public bool Disagrees => Doubts >= 3;

    public Presence PresenceAt(TimeSpan now) =>
        Heard switch
        {
            { Status: Topics.Lost } => Presence.Lost,
            { Status: Topics.Stopped } => Presence.Stopped,
            { State: null } => Presence.Unheard,
            _ => now - Heard.At >= StaleAfter || now >= Heard.MustHearBy ? Presence.Stale : Presence.Live,
        };
}

/// <summary>A peer's latest messages. They outlive a change of district file.</summary>
internal sealed class Hearsay
{
    public string? Status { get; set; }

    public StateMessage? State { get; set; }

    /// <summary>When <see cref="State"/> first came.</summary>
    public TimeSpan At { get; set; }

    /// <summary>After a reconnection or a retained state, the time by which the peer must be heard again.</summary>
    public TimeSpan? MustHearBy { get; set; }

    /// <summary>The peer has just come online, perhaps without its disk, so its next state counts whatever its version.</summary>
    public bool HasRestarted { get; set; }
}

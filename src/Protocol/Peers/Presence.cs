namespace Kerbside.Protocol.Peers;

/// <summary>Whether a peer's latest state can be believed.</summary>
public enum Presence
{
    /// <summary>No state has come from it.</summary>
    Unheard,

    /// <summary>Its state counts.</summary>
    Live,

    /// <summary>Its state should have been repeated by now.</summary>
    Stale,

    /// <summary>The broker has published its will.</summary>
    Lost,

    /// <summary>It has said goodbye.</summary>
    Stopped,
}

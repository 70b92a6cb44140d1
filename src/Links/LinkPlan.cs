using Kerbside.Protocol;

namespace Kerbside.Links;

/// <summary>Who a link is, and what it listens to.</summary>
/// <param name="ClientId">Asked at each connection, because the id may depend on a secret that is renewed.</param>
/// <param name="Will">Published and retained by the broker if the connection dies.</param>
/// <param name="Subscriptions">Made at each connection, before anything is sent.</param>
public sealed record LinkPlan(Func<string> ClientId, Message? Will, IReadOnlyList<Subscription> Subscriptions)
{
    /// <summary>Whether the broker should queue messages while the link is down.</summary>
    public bool IsLasting { get; init; }

    /// <summary>MQTTnet's keep-alive misses a dead broker while we are sending, and stops when the clock is set back.</summary>
    public TimeSpan PingEvery { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How often a link on a fallback looks for the first broker again.</summary>
    public int PingsBeforeReturn { get; init; } = 30;

    /// <summary>How long the broker has to answer. A large message is given longer.</summary>
    public TimeSpan Deadline { get; init; } = TimeSpan.FromSeconds(10);
}

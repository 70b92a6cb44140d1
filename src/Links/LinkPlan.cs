using Kerbside.Protocol;

namespace Kerbside.Links;

/// <summary>Who a link is, and what it listens to.</summary>
internal sealed record LinkPlan(
    Func<string> ClientId,
    Message? Will,
    IReadOnlyList<(string Filter, bool AtLeastOnce)> Subscriptions
)
{
    /// <summary>Whether the broker should queue messages while the link is down.</summary>
    public bool IsLasting { get; init; }

    /// <summary>MQTTnet's keep-alive misses a dead broker while we are sending, and stops when the clock is set back.</summary>
    public TimeSpan PingEvery { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How often a link on a fallback looks for the first broker again.</summary>
    public int PingsBeforeReturn { get; init; } = 30;

    public TimeSpan Deadline { get; init; } = TimeSpan.FromSeconds(10);
}

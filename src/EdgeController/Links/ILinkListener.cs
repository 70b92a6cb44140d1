using Kerbside.Controller.Protocol;

namespace Kerbside.Controller.Links;

/// <summary>Whoever owns a <see cref="BrokerLink"/>. Calls come from the link's own tasks, and must not throw.</summary>
internal interface ILinkListener
{
    /// <summary>Comes before any message of the new connection. What is published from now on will be sent.</summary>
    void Connected(BrokerAddress address);

    /// <summary>A connection ended, or an attempt failed.</summary>
    void Disconnected(string cause);

    /// <summary>Returns false if there was no room for it. The link then asks for the retained messages again.</summary>
    bool Received(Message message);

    /// <summary>The broker has the message with this receipt.</summary>
    void Delivered(long receipt);

    /// <summary>The broker would not take a message.</summary>
    void Refused(string cause);
}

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

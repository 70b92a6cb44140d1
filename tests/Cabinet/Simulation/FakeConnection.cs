using Kerbside.Protocol;
using Kerbside.Protocol.Transport;

namespace Kerbside.Tests.Cabinets.Simulation;

/// <summary>One connection to the fake broker.</summary>
internal sealed class FakeConnection(IReadOnlyList<Subscription> subscriptions, ILinkListener listener, CommandChecks checks)
{
    private readonly Dictionary<string, bool> _isSubscribed = [];

    public ILinkListener Listener => listener;

    public bool IsOpen { get; set; } = true;

    /// <summary>Since when it has carried nothing, though neither end has been told.</summary>
    public TimeSpan? SwallowsSince { get; set; }

    public HashSet<string> Fetching { get; } = [];

    public void Deliver(Message message)
    {
        checks.NoteReceived(message);
        listener.Received(message);
    }

    public bool Wants(string topic)
    {
        if (!_isSubscribed.ContainsKey(topic))
            _isSubscribed[topic] = subscriptions.Any(subscription => Topics.Covers(subscription.Filter, topic));
        return _isSubscribed[topic] || Fetching.Contains(topic);
    }
}

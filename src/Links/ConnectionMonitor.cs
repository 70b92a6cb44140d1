using Kerbside.Protocol;

namespace Kerbside.Links;

/// <summary>Pings a link's broker, and ends the connection when that broker is dead or a better one is back.</summary>
internal sealed class ConnectionMonitor(BrokerSettings settings, LinkPlan plan)
{
    private volatile bool _expectsLargeMessage;
    private volatile bool _shouldResubscribe;

    /// <summary>A ping's answer queues behind any large message on its way to us, so it is then given longer.</summary>
    public bool ExpectsLargeMessage
    {
        get => _expectsLargeMessage;
        set => _expectsLargeMessage = value;
    }

    /// <summary>Asks for the retained messages again, after the next ping.</summary>
    public void ResubscribeSoon() => _shouldResubscribe = true;

    /// <summary>Runs for as long as the connection is good.</summary>
    /// <exception cref="IOException">It is over, or should be.</exception>
    public async Task WatchAsync(BrokerSession session, CancellationToken cancel)
    {
        for (int pings = 1; ; pings++)
        {
            Task first = await Task.WhenAny(session.Closed, Task.Delay(plan.PingEvery, cancel));
            if (first == session.Closed)
                throw new IOException($"{session.Address} closed the connection");
            if (pings % plan.PingsBeforeReturn == 0)
                await LeaveIfFirstBrokerIsBackAsync(session.Address);

            int bytesAhead = ExpectsLargeMessage ? Limits.DistrictBytes : 0;
            await session.PingAsync(bytesAhead, cancel);
            if (_shouldResubscribe)
            {
                _shouldResubscribe = false;
                await session.SubscribeAsync(plan.Subscriptions, cancel);
            }
        }
    }

    // Otherwise a short outage could leave a district split between its brokers for good.
    private async Task LeaveIfFirstBrokerIsBackAsync(BrokerAddress current)
    {
        BrokerAddress first = settings.Addresses[0];
        if (current != first && await first.AnswersAsync(plan.Deadline))
            throw new IOException($"leaving {current}, because {first} is back");
    }
}

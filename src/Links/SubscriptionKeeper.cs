using System.Collections.Concurrent;
using Kerbside.Protocol;
using Kerbside.Protocol.Transport;

namespace Kerbside.Links;

/// <summary>
/// Makes one connection's subscriptions, and tells the listener what the broker denies it. What was refused or has not come is
/// asked for again, since no broker says when its access list has been mended.
/// </summary>
internal sealed class SubscriptionKeeper(BrokerSession session, LinkPlan plan, ILinkListener listener)
{
    private const int LooksBeforeFetchingAgain = 3;

    // For each topic that is being fetched and has not come, how often it has been looked for.
    private readonly ConcurrentDictionary<string, int> _looksInVain = new();

    private Subscription[] _refused = [];
    private Shortfall[] _shortfalls = [];

    /// <exception cref="IOException">The plan cannot do without something that the broker denies it.</exception>
    public async Task SubscribeAsync(IReadOnlyList<Subscription> subscriptions, CancellationToken cancel)
    {
        if (plan.NeedsRetainedMessages && !session.StatedLimits.Retains)
            throw new IOException($"{session.Address} retains no messages");

        Dictionary<string, string> reasons = await session.SubscribeAsync(subscriptions, cancel);
        foreach (Subscription optional in subscriptions.Where(subscription => subscription.IsOptional))
            reasons.Remove(optional.Filter);

        _refused = [.. subscriptions.Where(subscription => reasons.ContainsKey(subscription.Filter))];
        Shortfall[] refusals = [.. reasons.Select(refusal => ShortfallOf(refusal.Key, refusal.Value))];
        if (plan.NeedsEverySubscription && refusals.Length > 0)
            throw new IOException($"{session.Address} {refusals[0].Problem}");

        Shortfall[] shortfalls = [.. session.StatedLimits.ShortfallsFor(plan), .. refusals];
        if (!shortfalls.SequenceEqual(_shortfalls))
            listener.Limited(shortfalls);
        _shortfalls = shortfalls;
    }

    /// <summary>A refusal needs no report here: the owner sees that the message does not come.</summary>
    public Task FetchAsync(string topic, CancellationToken cancel)
    {
        _looksInVain[topic] = 0;
        return session.SubscribeAsync([new Subscription(topic)], cancel);
    }

    public Task StopFetchingAsync(string topic, CancellationToken cancel)
    {
        NoteArrival(topic);
        return session.UnsubscribeAsync(topic, cancel);
    }

    public void NoteArrival(string topic) => _looksInVain.TryRemove(topic, out _);

    /// <summary>Call it every so often, from one task.</summary>
    public async Task AskAgainAsync(CancellationToken cancel)
    {
        if (_refused.Length > 0)
            await SubscribeAsync(_refused, cancel);
        foreach ((string topic, int looks) in _looksInVain.ToArray())
            await LookForAsync(topic, looks, cancel);
    }

    private async Task LookForAsync(string topic, int looks, CancellationToken cancel)
    {
        if (!_looksInVain.ContainsKey(topic))
            return;
        if (looks >= LooksBeforeFetchingAgain)
        {
            await FetchAsync(topic, cancel);
            looks = 0;
        }

        // The answer queues behind a download, so one that is under way is never asked for twice.
        await session.PingAsync(cancel);
        _looksInVain.TryUpdate(topic, looks + 1, comparisonValue: looks);
    }

    private static Shortfall ShortfallOf(string filter, string reason) =>
        new($"refused a subscription to {filter}: {reason}", "check the broker's access list and limits for this client");
}

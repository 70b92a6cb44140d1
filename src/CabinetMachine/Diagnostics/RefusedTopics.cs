using Kerbside.Domain.Boards;
using Kerbside.Protocol.Transport;

namespace Kerbside.CabinetMachine.Diagnostics;

/// <summary>
/// The topics on which this connection's broker refuses messages. Each is a fault until a message is accepted there. No broker
/// says when it has been mended, so they are tried again: often at first, while someone may be at work on it.
/// </summary>
internal sealed class RefusedTopics(string responsePrefix)
{
    private static readonly TimeSpan EagerFor = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan EagerRetryEvery = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LaterRetryEvery = TimeSpan.FromMinutes(1);

    private readonly SortedDictionary<string, Refusal> _refusals = new(StringComparer.Ordinal);
    private TimeSpan _eagerUntil;
    private TimeSpan _retryAt;

    public void Clear() => _refusals.Clear();

    public void Add(Refusal refusal, TimeSpan now)
    {
        if (_refusals.Count == 0)
        {
            _eagerUntil = now + EagerFor;
            _retryAt = now + EagerRetryEvery;
        }

        // The first reason stands, so that the fault does not change with the size of each message.
        string key = KeyOf(refusal.Message.Topic);
        if (_refusals.TryGetValue(key, out Refusal? earlier) && earlier.Kind == refusal.Kind)
            _refusals[key] = earlier with { Message = refusal.Message };
        else
            _refusals[key] = refusal;
    }

    /// <summary>Gives the refusal that is over, if there was one.</summary>
    public Refusal? Remove(string topic)
    {
        _refusals.Remove(KeyOf(topic), out Refusal? ended);
        return ended;
    }

    /// <summary>The latest refusal on each topic, if it is time to try them again.</summary>
    public Refusal[] TakeDue(TimeSpan now)
    {
        if (_refusals.Count == 0 || now < _retryAt)
            return [];

        _retryAt = now + (now < _eagerUntil ? EagerRetryEvery : LaterRetryEvery);
        return [.. _refusals.Values];
    }

    public IEnumerable<Fault> Faults(string broker) =>
        _refusals.Values.Select(refusal => new Fault("broker", broker, $"it {refusal.Cause}", RemedyFor(refusal.Kind)));

    private static string RemedyFor(RefusalKind kind) =>
        kind switch
        {
            RefusalKind.NotAuthorized => "check the broker's access list for this cabinet",
            RefusalKind.TooLarge => "raise the broker's limit on a message's size",
            RefusalKind.Other => "check the broker's log and its quotas",
        };

    /// <summary>Requesters choose the topics of answers, so all of those count as one.</summary>
    private string KeyOf(string topic) => topic.StartsWith(responsePrefix, StringComparison.Ordinal) ? responsePrefix : topic;
}

using System.Diagnostics.CodeAnalysis;
using Kerbside.Protocol;

namespace Kerbside.Hardware.Messages;

/// <summary>
/// The MQTT messages that wait for one sensor's driver. Any thread may offer one, and never waits. It outlives the driver,
/// and when it is full it drops the oldest message, which says least about the bay.
/// </summary>
internal sealed class MessageInbox(IReadOnlyList<string> topicFilters)
{
    public const int Capacity = 64;

    private readonly Lock _gate = new();
    private readonly Queue<SensorMessage> _waiting = new();

    /// <summary>Keeps a message if it is on one of this sensor's topics, and says whether it was.</summary>
    public bool Offer(SensorMessage message)
    {
        if (!topicFilters.Any(filter => Topics.Covers(filter, message.Topic)))
            return false;
        lock (_gate)
        {
            if (_waiting.Count == Capacity)
                _waiting.Dequeue();
            _waiting.Enqueue(message);
        }

        return true;
    }

    public bool TryTake([MaybeNullWhen(false)] out SensorMessage message)
    {
        lock (_gate)
            return _waiting.TryDequeue(out message);
    }
}

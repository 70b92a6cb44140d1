using Kerbside.Protocol;
using Kerbside.Protocol.Transport;

namespace Kerbside.Tests.CabinetRigs;

/// <summary>A link that goes nowhere, and keeps what it is given.</summary>
internal sealed class RecordingLink : ILink
{
    public List<Message> Sent { get; } = [];

    public HashSet<string> Fetching { get; } = [];

    public bool IsStarted { get; private set; }

    /// <summary>Called as each message is published.</summary>
    public Action<Message>? Watch { get; set; }

    public void Start() => IsStarted = true;

    public void Publish(Message message)
    {
        Sent.Add(message);
        Watch?.Invoke(message);
    }

    public void Fetch(string topic) => Fetching.Add(topic);

    public void StopFetching(string topic) => Fetching.Remove(topic);

    public void Resubscribe() { }

    public void ThrowIfCrashed() { }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}

using System.Collections.Concurrent;
using Kerbside.Protocol;
using Kerbside.Protocol.Transport;

namespace Kerbside.Controller.Running;

internal abstract record Input
{
    public sealed record Arrival(Message Message) : Input;

    public sealed record LinkUp(string Address) : Input;

    public sealed record LinkDown(string Cause) : Input;

    public sealed record Delivery(long Receipt) : Input;

    public sealed record Refusal(string Cause) : Input;

    public sealed record BoardChange : Input;

    public sealed record Reload : Input;
}

/// <summary>The one queue into a cabinet. Only the network could flood it, so only its messages are turned away when it is full.</summary>
internal sealed class Inbox(Action overflowed) : ILinkListener
{
    private const long MaxBytes = 2L * Limits.DistrictBytes;

    private readonly BlockingCollection<Input> _queue = [];
    private long _bytes;

    public int Count => _queue.Count;

    public void Post(Input input) => _queue.Add(input);

    public Input? Take(TimeSpan wait)
    {
        if (_queue.TryTake(out Input? input, wait) && input is Input.Arrival arrival)
            Interlocked.Add(ref _bytes, -arrival.Message.Payload.Length);
        return input;
    }

    public void Connected(string address) => Post(new Input.LinkUp(address));

    public void Disconnected(string cause) => Post(new Input.LinkDown(cause));

    public void Delivered(long receipt) => Post(new Input.Delivery(receipt));

    public void Refused(string cause) => Post(new Input.Refusal(cause));

    public bool Received(Message message)
    {
        if (_queue.Count >= Limits.QueuedInputs || Interlocked.Read(ref _bytes) + message.Payload.Length > MaxBytes)
        {
            overflowed();
            return false;
        }

        Interlocked.Add(ref _bytes, message.Payload.Length);
        Post(new Input.Arrival(message));
        return true;
    }
}

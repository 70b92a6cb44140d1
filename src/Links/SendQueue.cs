using System.Threading.Channels;

namespace Kerbside.Links;

/// <summary>What waits to be sent over one connection. It is bounded: a broker that falls too far behind is given up.</summary>
internal sealed class SendQueue(BrokerSession session)
{
    private const int MaxQueued = 4096;
    private const int MaxInFlight = 20;

    private readonly Channel<Operation> _waiting = Channel.CreateBounded<Operation>(
        new BoundedChannelOptions(MaxQueued) { AllowSynchronousContinuations = true }
    );

    /// <summary>One exchange with the broker.</summary>
    public delegate Task Operation(BrokerSession session, CancellationToken cancel);

    /// <summary>Never waits. Any thread may call it.</summary>
    public void Add(Operation operation)
    {
        if (!_waiting.Writer.TryWrite(operation))
            _waiting.Writer.TryComplete(new IOException("the broker takes messages too slowly"));
    }

    /// <summary>Takes no more. False if the queue was closed already, or has failed.</summary>
    public bool TryClose() => _waiting.Writer.TryComplete();

    /// <summary>
    /// Starts each operation in order without waiting for its acknowledgement, so one slow answer delays no others.
    /// Returns once the queue is closed and all is sent.
    /// </summary>
    public async Task SendAllAsync(CancellationToken cancel)
    {
        var inFlight = new Queue<Task>();
        await foreach (Operation operation in _waiting.Reader.ReadAllAsync(cancel))
        {
            inFlight.Enqueue(RunAsync(operation, cancel));
            while (ShouldAwaitOldest(inFlight))
                await inFlight.Dequeue();
        }

        await Task.WhenAll(inFlight);
    }

    private static bool ShouldAwaitOldest(Queue<Task> inFlight)
    {
        if (inFlight.Count == 0)
            return false;
        return inFlight.Count >= MaxInFlight || inFlight.Peek().IsCompleted;
    }

    private async Task RunAsync(Operation operation, CancellationToken cancel)
    {
        try
        {
            await operation(session, cancel);
        }
        catch (IOException error)
        {
            // The sender may be waiting for the next operation, and must hear of the failure now.
            _waiting.Writer.TryComplete(error);
            throw;
        }
    }
}

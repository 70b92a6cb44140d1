using System.Threading.Channels;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Protocol.Transport;

namespace Kerbside.Links;

/// <summary>Keeps a connection to some broker of the list. Nothing is queued across connections: its owner sends afresh.</summary>
internal sealed class BrokerLink(BrokerSettings settings, LinkPlan plan, ILinkListener listener, long seed) : ILink
{
    private const int MaxQueued = 4096;
    private const int MaxInFlight = 20;

    // Two clones evict each other at once, so a connection must last this long to reset the back-off.
    private static readonly TimeSpan Steady = TimeSpan.FromSeconds(20);

    private readonly CancellationTokenSource _stop = new();
    private volatile Channel<Errand>? _queue;
    private volatile bool _missedMessages;
    private volatile bool _isFetching;
    private volatile bool _isLeaving;
    private Task? _running;

    private delegate Task Errand(BrokerSession session, CancellationToken cancel);

    /// <summary>Completes only when the link is disposed, or has crashed.</summary>
    public Task? Running => _running;

    public void Start() => _running ??= settings.Addresses.Count == 0 ? null : Task.Run(RunAsync);

    public void Publish(Message message) =>
        Enqueue(
            async (session, cancel) =>
            {
                if (await session.PublishAsync(message, cancel) is { } refusal)
                    listener.Refused(refusal);
                else if (message.Receipt is { } receipt)
                    listener.Delivered(receipt);
            }
        );

    public void Fetch(string topic) => Fetch(topic, wanted: true);

    public void StopFetching(string topic) => Fetch(topic, wanted: false);

    public void ThrowIfCrashed()
    {
        if (_running is { IsFaulted: true })
            _running.GetAwaiter().GetResult();
    }

    public void Fetch(string topic, bool wanted)
    {
        _isFetching = wanted;
        Enqueue(
            (session, cancel) =>
                wanted ? session.SubscribeAsync([(topic, false)], cancel) : session.UnsubscribeAsync(topic, cancel)
        );
    }

    /// <summary>Asks for the retained messages again, after the next ping.</summary>
    public void Resubscribe() => _missedMessages = true;

    /// <summary>Calls back once the broker has dealt with the subscriptions and all that was queued, if the connection lasts.</summary>
    public void Ping(Action answered) =>
        Enqueue(
            async (session, cancel) =>
            {
                await session.PingAsync(Limits.DistrictBytes, cancel);
                answered();
            }
        );

    /// <summary>Sends what is queued and says goodbye, if that takes no more than a few seconds.</summary>
    public async ValueTask DisposeAsync()
    {
        _isLeaving = true;
        _stop.CancelAfter(_queue?.Writer.TryComplete() == true ? TimeSpan.FromSeconds(3) : TimeSpan.Zero);
        await (_running ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void Enqueue(Errand errand)
    {
        if (_queue is { } queue && !queue.Writer.TryWrite(errand))
            queue.Writer.TryComplete(new IOException("the broker takes messages too slowly"));
    }

    private async Task RunAsync()
    {
        var backoff = new Backoff(seed);
        while (!_isLeaving)
        {
            foreach (BrokerAddress address in settings.Addresses.TakeWhile(_ => !_isLeaving))
            {
                if (await ServeAsync(address) >= Steady)
                {
                    backoff.Reset();
                    break;
                }
            }

            if (!_isLeaving)
                await Task.Delay(backoff.Next(), _stop.Token);
        }
    }

    /// <summary>Runs one connection to its end, and returns how long it was up.</summary>
    private async Task<TimeSpan> ServeAsync(BrokerAddress address)
    {
        using var session = new BrokerSession(settings, address, plan.Deadline, Receive);
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token);
        long? connectedAt = null;
        try
        {
            await session.ConnectAsync(plan.ClientId(), plan.Will, plan.IsLasting, ended.Token);
            connectedAt = TimeProvider.System.GetTimestamp();
            _queue = Channel.CreateBounded<Errand>(new BoundedChannelOptions(MaxQueued) { AllowSynchronousContinuations = true });
            listener.Connected(address.ToString());

            // Subscribe before sending: a cabinet must see its old state before it overwrites it, and must be able to
            // hear requests before it says that it is online.
            await session.SubscribeAsync(plan.Subscriptions, ended.Token);
            await await Task.WhenAny(SendAsync(session, _queue, ended.Token), WatchAsync(session, address, ended.Token));
            await session.DisconnectAsync(ended.Token);
        }
        catch (Exception error) when (error is IOException or InputException or ChannelClosedException)
        {
            (_queue, _isFetching) = (null, false);
            listener.Disconnected(error.Message);
        }
        finally
        {
            await ended.CancelAsync();
        }

        return connectedAt is { } since ? TimeProvider.System.GetElapsedTime(since) : TimeSpan.Zero;
    }

    private void Receive(Message message)
    {
        if (!listener.Received(message))
            _missedMessages = true;
    }

    /// <summary>Starts each action in order without waiting for its acknowledgement, so one slow answer delays no others.</summary>
    private static async Task SendAsync(BrokerSession session, Channel<Errand> queue, CancellationToken cancel)
    {
        var inFlight = new Queue<Task>();
        await foreach (Errand errand in queue.Reader.ReadAllAsync(cancel))
        {
            inFlight.Enqueue(RunAsync(errand));
            while (inFlight.TryPeek(out Task? oldest) && (oldest.IsCompleted || inFlight.Count >= MaxInFlight))
                await inFlight.Dequeue();
        }

        await Task.WhenAll(inFlight);

        async Task RunAsync(Errand errand)
        {
            try
            {
                await errand(session, cancel);
            }
            catch (IOException error)
            {
                queue.Writer.TryComplete(error);
                throw;
            }
        }
    }

    private async Task WatchAsync(BrokerSession session, BrokerAddress address, CancellationToken cancel)
    {
        for (int pings = 1; await Task.WhenAny(session.Closed, Task.Delay(plan.PingEvery, cancel)) != session.Closed; pings++)
        {
            // Otherwise a short outage could leave a district split between its brokers for good.
            if (
                pings % plan.PingsBeforeReturn == 0
                && address != settings.Addresses[0]
                && await settings.Addresses[0].AnswersAsync(plan.Deadline)
            )
            {
                throw new IOException($"leaving {address}, because {settings.Addresses[0]} is back");
            }

            // The answer queues behind any large message on its way to us.
            await session.PingAsync(_isFetching ? Limits.DistrictBytes : 0, cancel);
            if (!_missedMessages)
                continue;
            _missedMessages = false;
            await session.SubscribeAsync(plan.Subscriptions, cancel);
        }

        throw new IOException($"{address} closed the connection");
    }
}

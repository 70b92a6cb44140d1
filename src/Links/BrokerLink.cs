using System.Threading.Channels;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Protocol.Transport;

namespace Kerbside.Links;

/// <summary>
/// Keeps a connection to some broker of a list, on tasks of its own. It owns one connection at a time, and tells its listener of
/// each beginning and end. Nothing is queued across connections: its owner sends afresh.
/// </summary>
/// <param name="settings">Where to connect, and as whom. With no address, the link never connects.</param>
/// <param name="plan">Who the link is, and what it listens to.</param>
/// <param name="listener">Told of all that happens.</param>
/// <param name="seed">Jitters the retries. Each link of a fleet needs its own.</param>
public sealed class BrokerLink(BrokerSettings settings, LinkPlan plan, ILinkListener listener, long seed) : ILink
{
    // Two clones evict each other at once, so a connection must last this long to reset the back-off.
    private static readonly TimeSpan SteadyAfter = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan GoodbyeDeadline = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource _stop = new();
    private readonly ConnectionMonitor _monitor = new(settings, plan);
    private volatile SendQueue? _queue;
    private volatile bool _isLeaving;
    private Task? _running;

    /// <inheritdoc />
    public void Start()
    {
        if (_running is null && settings.Addresses.Count > 0)
            _running = Task.Run(RunAsync);
    }

    /// <inheritdoc />
    public void Publish(Message message) => _queue?.Add((session, cancel) => PublishAsync(session, message, cancel));

    /// <inheritdoc />
    public void Fetch(string topic)
    {
        _monitor.ExpectsLargeMessage = true;
        _queue?.Add((session, cancel) => session.SubscribeAsync([new Subscription(topic)], cancel));
    }

    /// <inheritdoc />
    public void StopFetching(string topic)
    {
        _monitor.ExpectsLargeMessage = false;
        _queue?.Add((session, cancel) => session.UnsubscribeAsync(topic, cancel));
    }

    /// <summary>Asks for the retained messages again, after the next ping.</summary>
    public void Resubscribe() => _monitor.ResubscribeSoon();

    /// <summary>Calls back once the broker has dealt with the subscriptions and the queue, if the connection lasts.</summary>
    public void Ping(Action answered) => _queue?.Add((session, cancel) => PingAsync(session, answered, cancel));

    /// <inheritdoc />
    public void ThrowIfCrashed()
    {
        if (_running is { IsFaulted: true })
            _running.GetAwaiter().GetResult();
    }

    /// <summary>Sends what is queued and says goodbye, if that takes no more than a few seconds.</summary>
    public async ValueTask DisposeAsync()
    {
        _isLeaving = true;
        bool isConnected = _queue?.TryClose() == true;
        _stop.CancelAfter(isConnected ? GoodbyeDeadline : TimeSpan.Zero);
        if (_running is not null)
            await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task PingAsync(BrokerSession session, Action answered, CancellationToken cancel)
    {
        await session.PingAsync(bytesAhead: Limits.DistrictBytes, cancel);
        answered();
    }

    private async Task PublishAsync(BrokerSession session, Message message, CancellationToken cancel)
    {
        string? refusal = await session.PublishAsync(message, cancel);
        if (refusal is not null)
            listener.Refused(refusal);
        else if (message.Receipt is { } receipt)
            listener.Delivered(receipt);
    }

    private async Task RunAsync()
    {
        var backoff = new Backoff(seed);
        while (!_isLeaving)
        {
            foreach (BrokerAddress address in settings.Addresses)
            {
                if (_isLeaving)
                    return;
                TimeSpan uptime = await RunConnectionAsync(address);
                if (uptime >= SteadyAfter)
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
    private async Task<TimeSpan> RunConnectionAsync(BrokerAddress address)
    {
        using var session = new BrokerSession(settings, address, plan.Deadline, Receive);
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token);
        long? connectedAt = null;
        try
        {
            await session.ConnectAsync(plan.ClientId(), plan.Will, plan.IsLasting, ended.Token);
            connectedAt = TimeProvider.System.GetTimestamp();
            await ServeAsync(session, ended.Token);
        }
        catch (Exception error) when (error is IOException or InputException or ChannelClosedException)
        {
            _queue = null;
            _monitor.ExpectsLargeMessage = false;
            listener.Disconnected(error.Message);
        }
        finally
        {
            await ended.CancelAsync();
        }

        return connectedAt is { } since ? TimeProvider.System.GetElapsedTime(since) : TimeSpan.Zero;
    }

    /// <summary>Returns only after a goodbye. Every other end of the connection is an exception.</summary>
    private async Task ServeAsync(BrokerSession session, CancellationToken cancel)
    {
        var queue = new SendQueue(session);
        _queue = queue;
        listener.Connected(session.Address.ToString());

        // Subscribe before sending: a cabinet must see its old state before it overwrites it, and must be able to
        // hear requests before it says that it is online.
        await session.SubscribeAsync(plan.Subscriptions, cancel);
        Task sending = queue.SendAllAsync(cancel);
        Task watching = _monitor.WatchAsync(session, cancel);
        Task firstToEnd = await Task.WhenAny(sending, watching);
        await firstToEnd;
        await session.DisconnectAsync(cancel);
    }

    private void Receive(Message message)
    {
        if (!listener.Received(message))
            _monitor.ResubscribeSoon();
    }
}

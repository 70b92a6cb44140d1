using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Protocol.Transport;

namespace Kerbside.Workbench.Fleet.Connections;

/// <summary>A tool's connection to a broker. Once it is open, it reconnects by itself.</summary>
internal sealed class FleetLink : ILinkListener, IAsyncDisposable
{
    // Messages go one at a time, so one number serves for all.
    private const long OnlyReceipt = 1;

    private static readonly TimeSpan QuietAfterRetained = TimeSpan.FromMilliseconds(150);

    // Some brokers count only whole packets, and a district file may crawl up for minutes. Hosted ones allow about this.
    private static readonly TimeSpan KeepAliveForUploads = TimeSpan.FromMinutes(19);

    private readonly TaskCompletionSource _opened = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock _receiving = new();
    private readonly BrokerLink _link;
    private readonly Action<Message> _received;
    private readonly Action<string?>? _changed;
    private volatile TaskCompletionSource? _publishing;
    private volatile TaskCompletionSource? _pinging;
    private volatile string? _trouble;
    private volatile string _broker = "";
    private int _untriedBrokers;
    private long _retainedArrived;
    private long _retainedHandled;

    private FleetLink(BrokerSettings broker, LinkPlan plan, Action<Message> received, Action<string?>? changed)
    {
        _received = received;
        _changed = changed;
        _untriedBrokers = broker.Addresses.Count;
        _link = new BrokerLink(broker, plan with { NeedsEverySubscription = true }, this, Guid.NewGuid().GetHashCode());
    }

    /// <summary>Why the broker is out of reach, while it is.</summary>
    public string? Trouble => _trouble;

    /// <summary>Whether the broker's access list refused the last message that was given to <see cref="Send"/>.</summary>
    public bool IsSendRefused { get; private set; }

    /// <summary>What the broker does not give this link, each as a sentence.</summary>
    public IReadOnlyList<string> Shortfalls { get; private set; } = [];

    private bool MayWait { get; init; }

    /// <summary>A client with a name of its own, which leaves nothing behind.</summary>
    public static LinkPlan Listening(params IEnumerable<string> filters)
    {
        string clientId = $"kerbside-{Guid.NewGuid():N}";
        return new LinkPlan(() => clientId, Will: null, [.. filters.Select(filter => new Subscription(filter))])
        {
            KeepAlive = KeepAliveForUploads,
            NeedsRetainedMessages = true,
        };
    }

    /// <summary>Returns once the retained messages have come.</summary>
    /// <param name="broker">Where, and as whom.</param>
    /// <param name="plan">What to listen to.</param>
    /// <param name="received">Called one message at a time, before the message is acknowledged.</param>
    /// <param name="changed">Told null at each connection, and the cause at each loss.</param>
    /// <param name="mayWait">Whether a broker that cannot be used at first is only a loss, and not an error.</param>
    public static async Task<FleetLink> OpenAsync(
        BrokerSettings broker,
        LinkPlan plan,
        Action<Message> received,
        Action<string?>? changed = null,
        bool mayWait = false
    )
    {
        var link = new FleetLink(broker, plan, received, changed) { MayWait = mayWait };
        try
        {
            await link.ConnectAsync();
            await link.WaitForRetainedAsync();
            return link;
        }
        catch
        {
            await link.DisposeAsync();
            throw;
        }
    }

    /// <summary>Returns once the broker has the message. Send one at a time.</summary>
    public Task PublishAsync(Message message)
    {
        var publishing = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _publishing = publishing;
        if (_trouble is { } cause)
            FailPublishing(cause);

        _link.Publish(message with { AtLeastOnce = true, Receipt = OnlyReceipt });
        return publishing.Task;
    }

    /// <summary>Sends a message if there is a connection, and does not wait. See <see cref="IsSendRefused"/>.</summary>
    public void Send(Message message) => _link.Publish(message with { AtLeastOnce = true, Receipt = OnlyReceipt });

    /// <summary>Asks for the retained messages again.</summary>
    public void Resubscribe() => _link.Resubscribe();

    /// <summary>Subscribes, for this connection only, to a topic that retains a large message.</summary>
    public void Fetch(string topic) => _link.Fetch(topic);

    /// <summary>Returns once what has been fetched has come, or the broker has shown that it has none, or is lost.</summary>
    public async Task WaitForFetchAsync()
    {
        // A subscription takes two exchanges, and the message follows the second.
        await PingAsync();
        await WaitForRetainedAsync();
    }

    public void StopFetching(string topic) => _link.StopFetching(topic);

    public ValueTask DisposeAsync() => _link.DisposeAsync();

    public void Connected(string broker)
    {
        _broker = broker;
        _trouble = null;
        Shortfalls = [];
        _changed?.Invoke(null);
        _link.Ping(() => _opened.TrySetResult());
    }

    public void Disconnected(string cause)
    {
        if (!_opened.Task.IsCompleted)
            CountFailedAttempt(cause);
        else if (_opened.Task.IsCompletedSuccessfully && _trouble is null)
            _changed?.Invoke(cause);

        _trouble = cause;
        _pinging?.TrySetResult();
        FailPublishing(cause);
    }

    public bool Received(Message message)
    {
        if (message.Retained)
            Interlocked.Increment(ref _retainedArrived);

        try
        {
            // The handler may still be busy with a message of the last connection.
            lock (_receiving)
                _received(message);
            return true;
        }
        finally
        {
            if (message.Retained)
                Interlocked.Increment(ref _retainedHandled);
        }
    }

    public void Delivered(long receipt)
    {
        IsSendRefused = false;
        _publishing?.TrySetResult();
    }

    public void Refused(Refusal refusal)
    {
        IsSendRefused = refusal.Kind == RefusalKind.NotAuthorized;
        string cause = $"{_broker} {refusal.Cause}";
        if (IsSendRefused)
        {
            cause += ". Requests need a technician's credential, and district files and upgrades an operator's";
            cause += ". A new login works once the broker has loaded its new access list";
        }

        FailPublishing(cause);
    }

    public void Accepted(string topic) { }

    public void Limited(IReadOnlyList<Shortfall> shortfalls) =>
        Shortfalls = [.. shortfalls.Select(shortfall => $"{_broker} {shortfall.Problem}; {shortfall.Remedy}")];

    private void FailPublishing(string cause) => _publishing?.TrySetException(new InputException(cause));

    private Task ConnectAsync()
    {
        _link.Start();
        return _opened.Task;
    }

    /// <summary>MQTT does not mark the end of the retained messages, so this waits until none comes or is in hand.</summary>
    private async Task WaitForRetainedAsync()
    {
        while (true)
        {
            long handledBefore = Interlocked.Read(ref _retainedHandled);
            await Task.Delay(QuietAfterRetained);

            // On a slow link one message takes longer than that, but a ping's answer queues behind it.
            await PingAsync();
            if (Interlocked.Read(ref _retainedArrived) == handledBefore)
                return;
        }
    }

    /// <summary>Returns at the answer, or when the connection is lost.</summary>
    private Task PingAsync()
    {
        var pinging = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _pinging = pinging;
        if (_trouble is not null)
            return Task.CompletedTask;

        _link.Ping(() => pinging.TrySetResult());
        return pinging.Task;
    }

    private void CountFailedAttempt(string cause)
    {
        _untriedBrokers--;
        if (_untriedBrokers != 0)
            return;

        if (MayWait)
        {
            _changed?.Invoke(cause);
            _opened.TrySetResult();
        }
        else
        {
            _opened.TrySetException(new InputException($"cannot use the broker: {cause}"));
        }
    }
}

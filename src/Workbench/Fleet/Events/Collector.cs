using System.Collections.Concurrent;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Platform.Clocks;
using Kerbside.Protocol;
using Kerbside.Protocol.Collecting;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Events;

/// <summary>
/// Fills an archive from a broker, and asks the cabinets for whatever that has lost. An event is on the disk before it is
/// acknowledged.
/// </summary>
internal sealed class Collector(EventArchive archive, TimeProvider time)
{
    private const int MostRequestsAtOnce = 100;
    private const string MayNotAsk = "the broker does not let this login ask for them; provision again, and install broker/acl";

    // A cabinet is asked once a tick at most, which is a fifth of the rate that it allows.
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    // A broker whose queue is full may drop a cabinet's health, and then only its retained copy tells of the newest event.
    private static readonly TimeSpan ReadHealthEvery = TimeSpan.FromSeconds(45);

    private readonly EventInventory _inventory = new(archive.ReadInventory());
    private readonly Lock _gate = new();
    private volatile InputException? _failure;
    private volatile string? _requestRefusal;
    private volatile bool _isConnectionNew;
    private bool _hasEnded;

    public long Stored { get; private set; }

    /// <summary>How many of those that were stored had to be asked for.</summary>
    public long Recovered { get; private set; }

    public long Repeats { get; private set; }

    public long Refused { get; private set; }

    public bool IsConnected { get; private set; }

    /// <summary>By district.</summary>
    public ConcurrentDictionary<string, LastEvent> LastEvents { get; } = new();

    private TimeSpan Now => time.Monotonic();

    /// <summary>Runs until it is cancelled, or the archive cannot be written.</summary>
    public async Task RunAsync(FleetAccess access, Terminal terminal, CancellationToken cancel)
    {
        IReadOnlyList<Subscription> subscriptions = EventInventory.SubscriptionsFor(access.DistrictId);
        var plan = new LinkPlan(() => archive.ClientId, Will: null, subscriptions) { IsLasting = true };
        await using FleetLink link = await FleetLink.OpenAsync(access.Broker, plan, Receive, NoteLink);
        terminal.Remark($"Collecting {subscriptions[0].Filter}");
        foreach (string shortfall in link.Shortfalls)
            terminal.Remark(shortfall);

        await RepairAsync(link, new CompletenessNews(terminal, ReadableClock.Of(access.File)), cancel);
        lock (_gate)
            _hasEnded = true;

        if (_failure is not null)
            throw _failure;

        void NoteLink(string? trouble)
        {
            terminal.Remark(trouble is null ? "Connected." : $"No broker: {trouble}");
            _isConnectionNew = true;
            IsConnected = trouble is null;
        }
    }

    public Dictionary<CabinetName, Completeness> Report()
    {
        lock (_gate)
            return _inventory.Report(_requestRefusal);
    }

    private async Task RepairAsync(FleetLink link, CompletenessNews news, CancellationToken cancel)
    {
        TimeSpan readHealthAt = Now + ReadHealthEvery;
        using var timer = new PeriodicTimer(Tick);
        while (_failure is null && !cancel.IsCancellationRequested)
        {
            await timer.WaitForNextTickAsync(CancellationToken.None);
            _requestRefusal = link.IsSendRefused ? MayNotAsk : null;
            if (link.Trouble is null)
                TakeRequests().ForEach(link.Send);
            if (news.IsDue(Now))
                news.Tell(Report(), Now);
            if (Now < readHealthAt)
                continue;

            readHealthAt = Now + ReadHealthEvery;
            link.Resubscribe();
        }
    }

    private List<Message> TakeRequests()
    {
        lock (_gate)
        {
            if (_isConnectionNew)
                _inventory.NoteConnected();

            _isConnectionNew = false;
            return _inventory.TakeRequests(Now, MostRequestsAtOnce);
        }
    }

    // Throwing withholds the acknowledgement, so the broker keeps the event for the next run.
    private void Receive(Message message)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_hasEnded, this);
            try
            {
                Store(_inventory.Hear(message, Now));
            }
            catch (InputException error)
            {
                // The inventory is now ahead of the disk, and none of it may be written.
                _hasEnded = true;
                _failure = error;
                throw;
            }
        }
    }

    private void Store(Intake intake)
    {
        int added = archive.Store(intake, time);
        Stored += added;
        Repeats += intake.Events.Count - added;
        Refused += intake.Refused;
        if (intake.IsRepair)
            Recovered += added;
        else if (added > 0)
            NoteLag(intake.Events[^1]);
    }

    /// <summary>A correction is as old as its stay, and says nothing of the way that it came.</summary>
    private void NoteLag(CollectedEvent stored)
    {
        DateTimeOffset now = time.GetUtcNow();
        if (stored.Revision == 0 && EpochMilliseconds.ToTime(stored.Time) is { } happened)
            LastEvents[stored.Source.District] = new LastEvent(now, now > happened ? now - happened : TimeSpan.Zero);
    }
}

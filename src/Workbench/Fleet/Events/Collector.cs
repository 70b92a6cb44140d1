using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Workbench.Fleet.Events;

/// <summary>
/// Fills an archive from a broker, which queues for it while it is away. An event is on the disk before it is acknowledged.
/// </summary>
internal sealed class Collector(EventArchive archive)
{
    private readonly TaskCompletionSource _failure = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock _gate = new();
    private bool _hasEnded;

    public long Stored { get; private set; }

    public long Repeats { get; private set; }

    public long Refused { get; private set; }

    /// <summary>Runs until it is cancelled, or the archive cannot be written.</summary>
    public async Task RunAsync(FleetAccess access, Terminal terminal, CancellationToken cancel)
    {
        string filter = FilterFor(access.DistrictId);
        var events = new Subscription(filter, AtLeastOnce: true);
        var plan = new LinkPlan(() => archive.ClientId, Will: null, [events]) { IsLasting = true };
        await using FleetLink link = await FleetLink.OpenAsync(access.Broker, plan, Receive, ReportLink);
        terminal.Remark($"Collecting {filter}");

        await Task.WhenAny(_failure.Task, Task.Delay(Timeout.Infinite, cancel));
        lock (_gate)
            _hasEnded = true;
        if (_failure.Task.IsFaulted)
            await _failure.Task;

        void ReportLink(string? trouble) => terminal.Remark(trouble is null ? "Connected." : $"No broker: {trouble}");
    }

    private static string FilterFor(string? district) =>
        district is null ? Topics.OfAllDistricts(Topics.Events) : new Topics(district).OfAll(Topics.Events);

    // Throwing withholds the acknowledgement, so the broker keeps the event for the next run.
    private void Receive(Message message)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_hasEnded, this);
            try
            {
                Count(archive.Store(message));
            }
            catch (InputException error)
            {
                _failure.TrySetException(error);
                throw;
            }
        }
    }

    private void Count(StoreOutcome outcome)
    {
        switch (outcome)
        {
            case StoreOutcome.Stored:
                Stored++;
                break;
            case StoreOutcome.Repeat:
                Repeats++;
                break;
            case StoreOutcome.Refused:
                Refused++;
                break;
        }
    }
}

using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Workbench.Fleet.Events;

/// <summary>Fills an archive from a broker, which queues for it while it is away. An event is on disk before it is acknowledged.</summary>
internal sealed class Collector(EventArchive archive)
{
    private readonly TaskCompletionSource _failed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock _gate = new();
    private bool _hasEnded;

    public long Stored { get; private set; }

    public long Repeats { get; private set; }

    public long Refused { get; private set; }

    /// <summary>Runs until it is cancelled, or the archive cannot be written.</summary>
    public async Task RunAsync(FleetAccess access, Terminal terminal, CancellationToken cancel)
    {
        string filter = access.DistrictId is { } id ? new Topics(id).OfAll(Topics.Events) : $"{Topics.Root}+/+/{Topics.Events}";
        var plan = new LinkPlan(() => archive.ClientId, Will: null, [new Subscription(filter, AtLeastOnce: true)]) { IsLasting = true };
        await using FleetLink link = await FleetLink.OpenAsync(access.Broker, plan, Store, trouble =>
            terminal.Remark(trouble is null ? "Connected." : $"No broker: {trouble}")
        );
        terminal.Remark($"Collecting {filter}");
        await Task.WhenAny(_failed.Task, Task.Delay(Timeout.Infinite, cancel));
        lock (_gate)
            _hasEnded = true;
        if (_failed.Task.IsFaulted)
            await _failed.Task;
    }

    // Throwing withholds the acknowledgement, so the broker keeps the event for the next run.
    private void Store(Message message)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_hasEnded, this);
            try
            {
                _ = archive.Store(message) switch
                {
                    true => Stored++,
                    false => Repeats++,
                    null => Refused++,
                };
            }
            catch (InputException error)
            {
                _failed.TrySetException(error);
                throw;
            }
        }
    }
}

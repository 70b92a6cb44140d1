using Kerbside.Domain.Districts;
using Kerbside.Platform.Clocks;
using Kerbside.Protocol.Reports;
using Kerbside.Protocol.Transport;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>
/// Fetches published district files for an onlooker, as a cabinet does: only one that it lacks, and ever less often if the
/// download keeps failing. Any thread may call it.
/// </summary>
/// <param name="topic">Where the file is retained.</param>
/// <param name="given">The file that the onlooker has from the start.</param>
/// <param name="published">Takes each file.</param>
internal sealed class FileFetcher(string topic, DistrictFile? given, HeardFiles published)
{
    private static readonly TimeSpan WaitForFirstFile = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource _firstFile = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock _gate = new();
    private readonly DownloadSchedule _schedule = new();
    private bool _isSubscribed;

    public void HearOffer(DistrictOffer? offer)
    {
        lock (_gate)
        {
            if (given is not null && offer?.Hash == given.Hash)
                published.Add(given);

            if (offer is null || offer.Hash == published.LastHash)
                _schedule.End();
            else
                _schedule.Want(offer);
        }
    }

    /// <summary>Call it once the published files have heard one, and the watch has taken that in.</summary>
    public void NoteFileHeard()
    {
        lock (_gate)
        {
            if (published.LastHash == _schedule.Wanted?.Hash)
                _schedule.End();
        }

        _firstFile.TrySetResult();
    }

    public void NoteDisconnected()
    {
        lock (_gate)
        {
            _schedule.NoteDisconnected(TimeProvider.System.Monotonic());
            _isSubscribed = false;
        }
    }

    /// <summary>Fetches the file that is on offer at the start, if there is one.</summary>
    /// <param name="link">Just opened.</param>
    /// <param name="waitsForSlowLink">A tool that gives one answer needs the file. A server must start without it.</param>
    public async Task FetchFirstAsync(FleetLink link, bool waitsForSlowLink)
    {
        Tend(link);
        if (!_isSubscribed)
            return;

        if (waitsForSlowLink)
            await Task.WhenAny(_firstFile.Task, link.WaitForFetchAsync());
        await Task.WhenAny(_firstFile.Task, Task.Delay(WaitForFirstFile));
    }

    /// <summary>Begins or ends a fetch, if either is due.</summary>
    public void Tend(FleetLink link)
    {
        lock (_gate)
        {
            if (_schedule.TakeDue(TimeProvider.System.Monotonic()))
            {
                link.Fetch(topic);
                _isSubscribed = true;
            }
            else if (_isSubscribed && _schedule.Wanted is null)
            {
                link.StopFetching(topic);
                _isSubscribed = false;
            }
        }
    }
}

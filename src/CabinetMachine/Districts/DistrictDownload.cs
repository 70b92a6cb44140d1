using Kerbside.CabinetMachine.Exchange;
using Kerbside.Domain.Boards;
using Kerbside.Protocol.Reports;
using Kerbside.Protocol.Transport;

namespace Kerbside.CabinetMachine.Districts;

/// <summary>Fetches the district file that is on offer when its schedule allows, and tells if the file does not come.</summary>
internal sealed class DistrictDownload(string topic, OutputBuilder output)
{
    private const int FailuresThatAreAFault = 2;

    private static readonly TimeSpan LateAfter = TimeSpan.FromMinutes(10);

    private readonly DownloadSchedule _schedule = new();

    public StandingOffer Standing { get; } = new();

    private bool IsWithdrawn => Standing.Offer is null || (Standing.Offer != _schedule.Wanted && !_schedule.IsOnOffer);

    public void Want(DistrictOffer offer) => _schedule.Want(offer);

    /// <summary>The file has come, or is no longer wanted.</summary>
    public void End()
    {
        _schedule.End();
        output.Call(new HostCall.StopFetching(topic));
    }

    /// <summary>If a file has come and the wanted one has not, the broker may have a later offer.</summary>
    public void NoteFileHeard()
    {
        if (_schedule.Wanted is not null)
            output.Call(new HostCall.Resubscribe());
    }

    public void NoteDisconnected(TimeSpan now) => _schedule.NoteDisconnected(now);

    /// <summary>Call it only while connected.</summary>
    public void FetchIfDue(TimeSpan now)
    {
        Standing.ForgetIfDue(now);
        if (_schedule.Wanted is not null && IsWithdrawn)
            End();
        if (_schedule.TakeDue(now))
            output.Call(new HostCall.Fetch(topic));
    }

    public IEnumerable<Fault> Faults(TimeSpan now)
    {
        if (_schedule.Wanted is not { } offer)
            yield break;

        if (_schedule.Failures >= FailuresThatAreAFault)
        {
            string problem = $"its download has failed {_schedule.Failures} times, and is tried ever less often";
            yield return new Fault("district file", offer.Hash, problem, "check the modem; publish again to retry at once");
        }
        else if (now - _schedule.FetchingSince >= LateAfter)
        {
            const string Remedy = "wait if the link is slow; otherwise check the broker's access list, and publish again";
            yield return new Fault("district file", offer.Hash, "it is on offer, but its download has not come", Remedy);
        }
    }
}

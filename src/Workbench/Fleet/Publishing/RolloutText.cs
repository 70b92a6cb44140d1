using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Fleet.Publishing.Histories;
using Kerbside.Workbench.Fleet.Watching;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Publishing;

/// <summary>Says how far a plan that has been carried out has reached.</summary>
/// <param name="plan">What was done.</param>
/// <param name="rollout">Its last offer.</param>
/// <param name="heard">The cabinets, judged by the plan's file.</param>
internal sealed class RolloutText(PublishPlan plan, Rollout rollout, CabinetView[] heard)
{
    private readonly CabinetView[] _inDistrict = [.. heard.Where(cabinet => !cabinet.IsRetired)];

    /// <summary>Whether a running cabinet has not followed. One may also have been left out of the file by mistake.</summary>
    public bool IsAnyRunningBehind =>
        Behind.Any(cabinet => cabinet.IsOnline) || (plan.At is null && heard.Any(cabinet => cabinet.IsRetiredButRunning));

    private IEnumerable<CabinetView> Behind => _inDistrict.Where(cabinet => !rollout.HasReached(cabinet));

    public IEnumerable<string> Lines(string district, ReadableClock clock)
    {
        string done = plan.Kind switch
        {
            PublishKind.Publish => $"Published {district} ({plan.Hash})",
            PublishKind.Schedule => $"Scheduled {district} ({plan.Hash}) for {clock.ToMinute(plan.At!.Value)}",
            PublishKind.Undo => $"Took {district} back to {plan.Hash}",
            PublishKind.Cancel => $"Cancelled the change, so {district} is on {plan.Hash}",
        };
        int reached = _inDistrict.Length - Behind.Count();
        yield return $"{done}: {reached} of {_inDistrict.Length} cabinets have it.";

        foreach (CabinetView cabinet in Behind.Where(cabinet => cabinet.IsSeen))
        {
            string troubles = string.Join("; ", cabinet.Troubles.DefaultIfEmpty("no fault reported"));
            yield return $"  {cabinet.Id} {OutlookOf(cabinet)}: {troubles}";
        }

        string[] unseen = [.. Behind.Where(cabinet => !cabinet.IsSeen).Select(cabinet => cabinet.Id)];
        if (unseen.Length > 0)
            yield return $"  {Wording.List(unseen)} will fetch it at the first connection: never seen by this broker";

        foreach (CabinetView retired in heard.Where(cabinet => cabinet.IsRetired))
        {
            if (plan.At is null)
                yield return $"  {retired.Id} is retired: {retired.Troubles[0]}";
            else
                yield return $"  {retired.Id} is not in that file, and will go on with the old one until it is switched off";
        }
    }

    private string OutlookOf(CabinetView cabinet)
    {
        if (plan.At is not null && cabinet.RunsFirstRelease)
            return "runs a release that takes no scheduled file";
        if (cabinet.IsOnline)
            return plan.At is null ? "has not switched, and last reported" : "has not stored it, and last reported";
        if (cabinet.Next is not null)
            return "is away, and will switch to the file that it holds at that file's time, unless it is back by then";
        return "will fetch it when it is back";
    }
}

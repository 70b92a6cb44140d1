using Kerbside.Workbench.Fleet.Publishing.Histories;
using Kerbside.Workbench.Fleet.Watching;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Publishing;

/// <summary>Says what a plan would do, before it is done.</summary>
internal sealed class PlanText(PublishPlan plan, string district, ReadableClock clock)
{
    public string Question =>
        plan.Kind switch
        {
            PublishKind.Publish => $"Publish it to {district} now?",
            PublishKind.Schedule => $"Schedule it for {district}?",
            PublishKind.Undo => $"Put that file back in {district} now?",
            PublishKind.Cancel => "Cancel it?",
        };

    public IEnumerable<string> Lines(IReadOnlyList<CabinetView> cabinets)
    {
        if (plan.Undoes is { } undone)
            yield return $"This undoes what {undone.By} published on {clock.ToMinute(undone.Time)}.";
        if (plan.Cancels is { } same && same.Hash == plan.Hash && plan.Kind != PublishKind.Cancel)
            yield return $"This file was to take effect on {clock.ToMinute(same.At)}.";
        else if (plan.Cancels is { } next)
            yield return $"This cancels file {next.Hash}, which was to take effect on {clock.ToMinute(next.At)}.";
        if (plan.RestatedChanges.Count > 0)
            yield return $"Warning: most cabinets lack file {plan.Restates}, which was published last. They get it at once:";
        foreach (string change in plan.RestatedChanges)
            yield return $"  {change}";
        if (plan.Kind == PublishKind.Cancel)
            yield break;

        string from = plan.At is { } at ? $"From {clock.ToMinute(at)}, file" : "File";
        if (plan.Replaced is null)
            yield return $"The file in force cannot be had, so there is nothing to compare. {from} {plan.Hash} has:";
        else
            yield return $"{from} {plan.Hash} changes this against {plan.Replaces}, which is in force:";

        foreach (string change in plan.Changes)
            yield return $"  {change}";
        foreach (string warning in FirstReleaseWarnings.Of(plan, cabinets))
            yield return $"Warning: {warning}";
    }
}

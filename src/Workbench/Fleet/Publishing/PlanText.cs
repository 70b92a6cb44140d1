using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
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

    public IEnumerable<string> Lines(IEnumerable<CabinetView> cabinets)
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
        foreach (string warning in Warnings([.. cabinets.Where(cabinet => cabinet.RunsFirstRelease).Select(each => each.Id)]))
            yield return $"Warning: {warning}";
    }

    /// <summary>The keys in a district that release 47149bc refuses.</summary>
    private static IEnumerable<string> NewKeysOf(District district)
    {
        if (district.Pricing.Policy == Policy.Adaptive)
            yield return "the policy adaptive";
        if (district.Tariff.Min is not null)
            yield return "tariff.min";
        if (district.Tariff.MaxStay is not null)
            yield return "tariff.maxStayMinutes";
        if (district.Tariff.HasCabinetBands)
            yield return "tariff.bands[].cabinets";
    }

    private IEnumerable<string> Warnings(string[] ofFirstRelease)
    {
        if (ofFirstRelease.Length == 0)
            yield break;

        string cabinets = Wording.List(ofFirstRelease.Order(CabinetView.IdOrder));
        string keys = string.Join(", ", NewKeysOf(plan.File!.District));
        if (keys.Length > 0)
            yield return $"release 47149bc refuses a file with {keys}. First upgrade {cabinets}.";
        else if (plan.At is not null)
            yield return $"release 47149bc takes no scheduled file. Upgrade {cabinets}, or publish it again at that time.";
    }
}

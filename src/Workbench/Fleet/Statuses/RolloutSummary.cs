using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Protocol.Reports;
using Kerbside.Workbench.Fleet.Watching;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Statuses;

/// <summary>Says how far each version and each district file has spread.</summary>
/// <param name="seen">The district's cabinets that the broker knows of.</param>
/// <param name="clock">The district's.</param>
internal sealed class RolloutSummary(CabinetView[] seen, ReadableClock clock)
{
    public IEnumerable<string> Lines()
    {
        IEnumerable<string>[] subjects =
        [
            Tally(seen.Select(cabinet => cabinet.Version is { } version ? $"Version {version}" : null)),
            Tally(seen.Select(DescribeFile)),
            TallyScheduled(),
        ];
        return subjects.SelectMany(lines => lines);
    }

    private IEnumerable<string> Tally(IEnumerable<string?> descriptions) =>
        descriptions
            .OfType<string>()
            .CountBy(description => description)
            .OrderByDescending(count => count.Value)
            .Select(count => $"{count.Key}: on {count.Value} of {seen.Length}.");

    /// <summary>The table has no column for these, so the cabinets that lack one are named.</summary>
    private IEnumerable<string> TallyScheduled()
    {
        ILookup<string?, CabinetView> holders = seen.ToLookup(cabinet => DescribeNext(cabinet.Next));
        foreach (IGrouping<string?, CabinetView> file in holders.Where(file => file.Key is not null))
        {
            string[] lacking = [.. seen.Select(cabinet => cabinet.Id).Except(file.Select(cabinet => cabinet.Id))];
            string notOn = lacking.Length == 0 ? "" : $", and not on {Wording.List(lacking.Order(CabinetView.IdOrder))}";
            yield return $"{file.Key}: on {file.Count()} of {seen.Length}{notOn}.";
        }
    }

    /// <summary>A revision is the time of its publish, unless some clock was wrong.</summary>
    private string? DescribeFile(CabinetView cabinet)
    {
        if (cabinet.DistrictHash is not { } hash)
            return null;
        if (cabinet.Revision == 0)
            return $"File {hash}, from the cabinet's disk";
        if (EpochMilliseconds.ToTime(cabinet.Revision) is { } time)
            return $"File {hash}, published {clock.ToMinute(time)}";
        return $"File {hash}";
    }

    private string? DescribeNext(DistrictOffer? next) =>
        EpochMilliseconds.ToTime(next?.At) is { } time ? $"File {next!.Hash}, waiting for {clock.ToMinute(time)}" : null;
}

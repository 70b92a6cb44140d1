namespace Kerbside.Workbench.Times;

/// <summary>Local hours within one day.</summary>
/// <param name="Date">The day. In a weekly period it stands for its day of the week.</param>
/// <param name="From">Inclusive.</param>
/// <param name="To">Exclusive, and at most 24:00.</param>
internal sealed record DayPart(DateOnly Date, TimeSpan From, TimeSpan To)
{
    public DateTime Start => Date.ToDateTime(TimeOnly.FromTimeSpan(From));

    /// <summary>A date, cut at these times. They are in order, from 00:00 to 24:00.</summary>
    public static IEnumerable<DayPart> AllOf(DateOnly date, IReadOnlyList<TimeSpan> times) =>
        times.Zip(times.Skip(1), (from, to) => new DayPart(date, from, to));
}

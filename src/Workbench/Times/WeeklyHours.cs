namespace Kerbside.Workbench.Times;

/// <summary>The same local hours on some days of every week. They do not pass midnight.</summary>
/// <param name="Days">From Monday on.</param>
/// <param name="From">Inclusive.</param>
/// <param name="To">Exclusive, and at most 24:00.</param>
internal sealed record WeeklyHours(IReadOnlyList<DayOfWeek> Days, TimeSpan From, TimeSpan To)
{
    private const int DaysInAWeek = 7;

    /// <summary>Such as "Mon-Fri, Sun".</summary>
    public string DaysText
    {
        get
        {
            // Within a run of days, the place in the week and the place in this list rise together.
            IEnumerable<DayOfWeek[]> runs = Days.Index()
                .GroupBy(day => PlaceInWeek(day.Item) - day.Index, day => day.Item)
                .Select(run => run.ToArray());
            return string.Join(", ", runs.Select(NameRun));

            static string NameRun(DayOfWeek[] run) => run is [var only] ? NameOf(only) : $"{NameOf(run[0])}-{NameOf(run[^1])}";
        }
    }

    /// <summary>Monday's is zero.</summary>
    public static int PlaceInWeek(DayOfWeek day) => ((int)day + DaysInAWeek - 1) % DaysInAWeek;

    public static string NameOf(DayOfWeek day) => $"{day}"[..3];

    /// <summary>The end of the day is 24:00, which no format of <see cref="TimeSpan"/> gives.</summary>
    public static string TextOf(TimeSpan time) => $"{(int)time.TotalHours:00}:{time.Minutes:00}";

    /// <summary>Joins the parts of a week that have equal values: first within each day, and then across days.</summary>
    /// <param name="parts">In order.</param>
    public static IEnumerable<(WeeklyHours Hours, T Value)> Join<T>(IEnumerable<(DayPart Part, T Value)> parts)
    {
        List<(DayPart Part, T Value)> runs = [];
        foreach ((DayPart part, T value) in parts)
        {
            bool followsLast = runs.Count > 0 && runs[^1].Part.Date == part.Date && runs[^1].Part.To == part.From;
            if (followsLast && Equals(runs[^1].Value, value))
                runs[^1] = (runs[^1].Part with { To = part.To }, value);
            else
                runs.Add((part, value));
        }

        return runs.GroupBy(run => (run.Part.From, run.Part.To, run.Value), run => run.Part.Date.DayOfWeek)
            .Select(days => (new WeeklyHours([.. days], days.Key.From, days.Key.To), days.Key.Value));
    }

    public bool Holds(DateTime local) => local.TimeOfDay >= From && local.TimeOfDay < To && Days.Contains(local.DayOfWeek);

    public override string ToString() => $"{DaysText} {TextOf(From)}-{TextOf(To)}";
}

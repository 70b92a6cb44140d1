using System.Globalization;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Rates;

/// <summary>The options of <c>rates</c> that cut the week into bands, each of which gets a rate of its own.</summary>
internal sealed class BandOptions(Verb verb)
{
    private const int LeastDayLetters = 3;

    private static readonly string[] UsualHours = ["00:00-12:00", "12:00-15:00", "15:00-24:00"];
    private static readonly string[] UsualDays = ["mon-fri", "sat-sun"];
    private static readonly DayOfWeek[] Week = [.. Enum.GetValues<DayOfWeek>().OrderBy(WeeklyHours.PlaceInWeek)];

    private readonly Func<string[]> _hours = verb.List(
        "--bands",
        "FROM-TO",
        $"The hours that have rates of their own; {string.Join(',', UsualHours)} by default."
    );

    private readonly Func<string[]> _days = verb.List(
        "--days",
        "DAY-DAY",
        $"The days that share rates, each a day or a run of them; {string.Join(',', UsualDays)} by default."
    );

    public WeeklyHours[] Read()
    {
        DayOfWeek[][] runs = [.. OrElse(_days(), UsualDays).Select(ParseDays)];
        if (runs.SelectMany(run => run).CountBy(day => day).FirstOrDefault(day => day.Value > 1) is { Value: > 1 } twice)
            throw new InputException($"--days: {twice.Key} is given twice");

        WeeklyHours[] hours = [.. OrElse(_hours(), UsualHours).Select(ParseHours).OrderBy(band => band.From)];
        foreach ((WeeklyHours earlier, WeeklyHours later) in hours.Zip(hours.Skip(1)))
        {
            if (later.From < earlier.To)
                throw new InputException($"--bands: two of them overlap from {WeeklyHours.TextOf(later.From)}");
        }

        return [.. runs.SelectMany(days => hours.Select(band => band with { Days = days }))];
    }

    private static string[] OrElse(string[] given, string[] usual) => given.Length > 0 ? given : usual;

    private static DayOfWeek[] ParseDays(string text)
    {
        int[] ends = [.. text.Split('-', count: 2).Select(name => Array.FindIndex(Week, day => IsNamed(day, name.Trim())))];
        if (ends.Contains(-1) || ends[^1] < ends[0])
            throw new InputException($"--days: '{text}' is not a day such as sat, or a run from Monday on such as mon-fri");
        return Week[ends[0]..(ends[^1] + 1)];
    }

    private static bool IsNamed(DayOfWeek day, string name) =>
        name.Length >= LeastDayLetters && $"{day}".StartsWith(name, StringComparison.OrdinalIgnoreCase);

    private static WeeklyHours ParseHours(string text)
    {
        TimeSpan?[] ends = [.. text.Split('-').Select(end => ParseTime(end.Trim()))];
        if (ends is not [{ } from, { } to] || to <= from)
            throw new InputException($"--bands: '{text}' is not hours within one day, such as 09:00-12:00 or 18:00-24:00");
        return new WeeklyHours(Week, from, to);
    }

    private static TimeSpan? ParseTime(string text)
    {
        if (text == "24:00")
            return TimeSpan.FromDays(1);
        return TimeSpan.TryParseExact(text, @"h\:mm", CultureInfo.InvariantCulture, out TimeSpan time) ? time : null;
    }
}

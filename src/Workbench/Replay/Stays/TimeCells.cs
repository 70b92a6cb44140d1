using System.Globalization;
using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Replay.Stays;

/// <summary>Reads the dates and times of one file, in whichever way it spells them.</summary>
internal sealed partial class TimeCells
{
    private const int EarliestYear = 1800;
    private const int LatestYear = 9000;

    // A number may count a spreadsheet's days, or Unix seconds or milliseconds. For any likely date, their sizes tell them apart.
    private const double LeastDays = 20_000;
    private const double MostDays = 100_000;
    private const double LeastSeconds = 1e8;
    private const double MostSeconds = 1e10;
    private const double LeastMilliseconds = 1e11;
    private const double MostMilliseconds = 1e13;

    private const DateTimeStyles Styles =
        DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;

    private static readonly DateTime SpreadsheetEpoch = new(1899, 12, 30);

    private readonly bool _isDayFirst;

    /// <param name="cells">All of the file's, from which the order of day and month is found.</param>
    /// <param name="isDayFirst">That order, if the user has given it.</param>
    /// <param name="path">The file.</param>
    /// <exception cref="InputException">The order matters, and the file does not show it.</exception>
    public TimeCells(IEnumerable<string> cells, bool? isDayFirst, string path) =>
        _isDayFirst = isDayFirst ?? ShowsDayFirst(cells, path);

    public static bool IsTimeOfDay(string cell) => TimeOfDay().IsMatch(cell);

    public static bool IsTimestamp(string cell) =>
        CompactTime().IsMatch(cell) || (CellText.ParseNumber(cell) is { } number && FromNumber(number) is not null);

    /// <summary>Null if the cell cannot be read.</summary>
    public WrittenTime? Read(string cell)
    {
        // Such as 20270314130500, which would pass for a number too.
        Match compact = CompactTime().Match(cell);
        if (compact.Success)
            return FromText(Expand(compact));

        if (CellText.ParseNumber(cell) is { } number)
            return FromNumber(number);

        if (NumericDate.AtStartOf(cell) is { } date)
        {
            string time = cell[date.Text.Length..].TrimStart(',', ' ', 'T');
            return FromText($"{date.ToIso(_isDayFirst)} {time}");
        }

        return FromText(cell);
    }

    private static bool ShowsDayFirst(IEnumerable<string> cells, string path)
    {
        List<NumericDate> dates = [];
        foreach (string cell in cells)
        {
            if (NumericDate.AtStartOf(cell) is { DependsOnOrder: true } date)
                dates.Add(date);
        }

        bool showsDayFirst = dates.Exists(date => date.MustBeDayFirst);
        bool showsMonthFirst = dates.Exists(date => date.MustBeMonthFirst);
        if (dates.Count > 0 && showsDayFirst == showsMonthFirst)
        {
            throw new InputException(
                $"{path}: a date such as {dates[0].Text} is ambiguous: the day or the month may come first; "
                    + "add --dates day-first or --dates month-first"
            );
        }

        return showsDayFirst;
    }

    private static string Expand(Match compact)
    {
        string upToSeconds = compact.Result("${year}-${month}-${day} ${hour}:${minute}:");
        string seconds = compact.Groups["second"].Value.PadLeft(2, '0');
        return upToSeconds + seconds + compact.Groups["zone"].Value;
    }

    private static WrittenTime? FromNumber(double number)
    {
        if (number is > LeastDays and < MostDays)
        {
            double seconds = Math.Round(number * TimeSpan.SecondsPerDay);
            return new WrittenTime(SpreadsheetEpoch.AddSeconds(seconds), Offset: null);
        }

        if (number is > LeastSeconds and < MostSeconds)
            return new WrittenTime(DateTime.UnixEpoch.AddSeconds(number), TimeSpan.Zero);
        if (number is > LeastMilliseconds and < MostMilliseconds)
            return new WrittenTime(DateTime.UnixEpoch.AddMilliseconds(number), TimeSpan.Zero);
        return null;
    }

    private static WrittenTime? FromText(string cell)
    {
        string text = Respell(cell);
        if (!DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out DateTime time))
            return null;
        if (time.Year is < EarliestYear or > LatestYear)
            return null;

        bool hasOffset = time.Kind == DateTimeKind.Utc;
        if (hasOffset && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out DateTimeOffset withOffset))
            return new WrittenTime(withOffset.DateTime, withOffset.Offset);
        return new WrittenTime(time, Offset: null);
    }

    /// <summary>Turns spellings that the invariant culture does not know, such as 13.05.00 and p.m., into its own.</summary>
    private static string Respell(string cell)
    {
        string text = DottedTime().Replace(cell, " $1:$2:$3");
        text = Meridiem().Replace(text, " $1M");
        text = UtcSuffix().Replace(text, "Z");
        return text.Replace("'", "");
    }

    [GeneratedRegex(
        @"^(?<year>(19|20)\d\d)(?<month>[01]\d)(?<day>[0-3]\d)[T ]?"
            + @"(?<hour>\d\d):?(?<minute>\d\d):?(?<second>\d\d)?(?<zone>Z|[+-][\d:]+)?$"
    )]
    private static partial Regex CompactTime();

    [GeneratedRegex(@" (\d{1,2})\.(\d\d)\.(\d\d)\b")]
    private static partial Regex DottedTime();

    [GeneratedRegex(@"(?<=\d)\s*([ap])\.? ?m\b\.?", RegexOptions.IgnoreCase)]
    private static partial Regex Meridiem();

    [GeneratedRegex(@"\s*UTC$")]
    private static partial Regex UtcSuffix();

    [GeneratedRegex(@"^\d{1,2}:\d\d[^/-]*$")]
    private static partial Regex TimeOfDay();
}

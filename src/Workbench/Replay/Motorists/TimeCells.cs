using System.Globalization;
using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>Reads the dates and times of one file, in whichever way it spells them.</summary>
internal sealed partial class TimeCells
{
    private readonly bool _isDayFirst;

    /// <param name="cells">All of the file's, from which the order of day and month is found.</param>
    /// <param name="isDayFirst">That order, if the user has given it.</param>
    /// <param name="path">The file.</param>
    /// <exception cref="InputException">The order matters, and the file does not show it.</exception>
    public TimeCells(IEnumerable<string> cells, bool? isDayFirst, string path)
    {
        (int First, int Second, string Text)[] dates =
        [
            .. cells
                .Select(cell => NumericDate().Match(cell))
                .Where(date => date.Success)
                .Select(date => (Part(date, 1), Part(date, 2), date.Value)),
        ];
        (bool showsDayFirst, bool showsMonthFirst) = (
            dates.Any(d => d is { First: > 12 and <= 31, Second: <= 12 }),
            dates.Any(d => d is { Second: > 12 and <= 31, First: <= 12 })
        );
        if (
            isDayFirst is null
            && showsDayFirst == showsMonthFirst
            && Array.Find(dates, date => date.First != date.Second).Text is { } doubtful
        )
        {
            throw new InputException(
                $"{path}: a date such as {doubtful} is ambiguous: the day or the month may come first; add --dates day-first or --dates month-first"
            );
        }

        _isDayFirst = isDayFirst ?? showsDayFirst;
    }

    public static bool IsTimeOfDay(string cell) => TimeOfDay().IsMatch(cell);

    /// <summary>The time as written, and its offset from UTC if it has one; or null if it cannot be read.</summary>
    public (DateTime Clock, TimeSpan? Offset)? Read(string cell)
    {
        if (Compact().Match(cell) is { Success: true } compact)
        {
            cell =
                compact.Result("${y}-${mo}-${d} ${h}:${mi}:")
                + compact.Groups["s"].Value.PadLeft(2, '0')
                + compact.Groups["zone"].Value;
        }
        else if (CellText.ParseNumber(cell) is { } number)
        {
            return FromNumber(number);
        }
        else if (NumericDate().Match(cell) is { Success: true } date)
        {
            cell =
                $"{Part(date, 3) + (date.Groups[3].Length == 2 ? 2000 : 0)}-{Part(date, _isDayFirst ? 2 : 1):00}-"
                + $"{Part(date, _isDayFirst ? 1 : 2):00} {cell[date.Length..].TrimStart(',', ' ', 'T')}";
        }

        cell = Utc().Replace(Meridiem().Replace(DottedTime().Replace(cell, " $1:$2:$3"), " $1M"), "Z").Replace("'", "");
        const DateTimeStyles Styles =
            DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        if (!DateTime.TryParse(cell, CultureInfo.InvariantCulture, Styles, out DateTime time) || time.Year is < 1800 or > 9000)
            return null;
        return
            time.Kind == DateTimeKind.Utc && DateTimeOffset.TryParse(cell, CultureInfo.InvariantCulture, out DateTimeOffset zoned)
            ? (zoned.DateTime, zoned.Offset)
            : (time, null);
    }

    private static int Part(Match date, int group) => int.Parse(date.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    /// <summary>A spreadsheet's days, or Unix seconds or milliseconds. For any likely date, their sizes tell them apart.</summary>
    private static (DateTime, TimeSpan?)? FromNumber(double number) =>
        number switch
        {
            > 20_000 and < 100_000 => (new DateTime(1899, 12, 30).AddSeconds(Math.Round(number * 86_400)), null),
            > 1e8 and < 1e10 => (DateTime.UnixEpoch.AddSeconds(number), TimeSpan.Zero),
            > 1e11 and < 1e13 => (DateTime.UnixEpoch.AddMilliseconds(number), TimeSpan.Zero),
            _ => null,
        };

    [GeneratedRegex(@"^([0-9]{1,2})[/.-] ?([0-9]{1,2})[/.-] ?([0-9]{4}|[0-9]{2})(?![0-9])")]
    private static partial Regex NumericDate();

    [GeneratedRegex(
        @"^(?<y>(19|20)\d\d)(?<mo>[01]\d)(?<d>[0-3]\d)[T ]?(?<h>\d\d):?(?<mi>\d\d):?(?<s>\d\d)?(?<zone>Z|[+-][\d:]+)?$"
    )]
    private static partial Regex Compact();

    [GeneratedRegex(@" (\d{1,2})\.(\d\d)\.(\d\d)\b")]
    private static partial Regex DottedTime();

    [GeneratedRegex(@"(?<=\d)\s*([ap])\.? ?m\b\.?", RegexOptions.IgnoreCase)]
    private static partial Regex Meridiem();

    [GeneratedRegex(@"\s*UTC$")]
    private static partial Regex Utc();

    [GeneratedRegex(@"^\d{1,2}:\d\d[^/-]*$")]
    private static partial Regex TimeOfDay();
}

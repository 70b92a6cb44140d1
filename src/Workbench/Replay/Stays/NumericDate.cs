using System.Globalization;
using System.Text.RegularExpressions;

namespace Kerbside.Workbench.Replay.Stays;

/// <summary>A date such as 03/04/2027, which does not say whether the day or the month comes first.</summary>
/// <param name="First">The day or the month.</param>
/// <param name="Second">The other.</param>
/// <param name="Year">With its century.</param>
/// <param name="Text">As it was written.</param>
internal readonly partial record struct NumericDate(int First, int Second, int Year, string Text)
{
    private const int LastMonth = 12;
    private const int LastDay = 31;
    private const int CenturyOfShortYears = 2000;

    public bool MustBeDayFirst => CanOnlyBeADay(First) && Second <= LastMonth;

    public bool MustBeMonthFirst => CanOnlyBeADay(Second) && First <= LastMonth;

    public bool DependsOnOrder => First != Second;

    /// <summary>The date that a cell starts with, or null.</summary>
    public static NumericDate? AtStartOf(string cell)
    {
        Match match = Pattern().Match(cell);
        if (!match.Success)
            return null;

        Group yearDigits = match.Groups["year"];
        int year = ToNumber(yearDigits);
        if (yearDigits.Length == 2)
            year += CenturyOfShortYears;
        return new NumericDate(ToNumber(match.Groups["first"]), ToNumber(match.Groups["second"]), year, match.Value);
    }

    public string ToIso(bool isDayFirst)
    {
        int day = isDayFirst ? First : Second;
        int month = isDayFirst ? Second : First;
        return $"{Year}-{month:00}-{day:00}";
    }

    private static bool CanOnlyBeADay(int number) => number is > LastMonth and <= LastDay;

    private static int ToNumber(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex("^(?<first>[0-9]{1,2})[/.-] ?(?<second>[0-9]{1,2})[/.-] ?(?<year>[0-9]{4}|[0-9]{2})(?![0-9])")]
    private static partial Regex Pattern();
}

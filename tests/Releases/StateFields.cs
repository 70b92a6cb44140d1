using System.Text.RegularExpressions;

namespace Kerbside.Tests.Releases;

/// <summary>The fields of a state message that come out the same in every run, read without the programs' own parser.</summary>
internal sealed record StateFields(string Format, string DistrictHash, string Roster, string Epoch, string Bays)
{
    private const string Pattern = @"^(\d+) ([0-9a-f]{12}) ([0-9a-f]{4}) (\d+) \d+ [0-9a-f]{6} [0-9a-f]{4} ((?:[ftcu]\d*)+)( |$)";

    /// <summary>The bays without their averages.</summary>
    public string Letters => string.Concat(Bays.Where(char.IsLetter));

    public static StateFields? Parse(string? message)
    {
        if (message is null)
            return null;

        Assert.Matches(Pattern, message);
        GroupCollection fields = Regex.Match(message, Pattern).Groups;
        return new StateFields(fields[1].Value, fields[2].Value, fields[3].Value, fields[4].Value, fields[5].Value);
    }
}

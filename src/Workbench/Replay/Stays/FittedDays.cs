using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Kerbside.Domain.Districts;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Stays;

/// <summary>The local dates that a district file's announced rates were fitted to. No price depends on them.</summary>
internal static class FittedDays
{
    public const string Key = "ratesFittedTo";

    private const string DateFormat = "yyyy-MM-dd";

    public static JsonArray Write(IEnumerable<DateOnly> dates) => [.. dates.Select(date => JsonValue.Create(TextOf(date)))];

    /// <summary>How many of a record's motorists came on those days.</summary>
    public static int CountMotoristsOn(DistrictFile file, Demand stays)
    {
        IEnumerable<JsonNode?> listed = DistrictText.Parse(file)[Key] as JsonArray ?? [];
        HashSet<string> dates = [.. listed.OfType<JsonValue>().Select(date => date.GetValue<JsonElement>().GetRawText())];
        return stays.Motorists.Count(motorist => dates.Contains($"\"{TextOf(DateOf(motorist))}\""));

        DateOnly DateOf(Motorist motorist) => DateOnly.FromDateTime(file.LocalTime(stays.Start + motorist.Arrival));
    }

    private static string TextOf(DateOnly date) => date.ToString(DateFormat, CultureInfo.InvariantCulture);
}

using System.Globalization;
using Kerbside.Pricing.Counts;

namespace Kerbside.Protocol.Peers;

/// <summary>The counts of a state message, which are the four fields after its bays.</summary>
internal static class CountFields
{
    public const int FieldCount = 4;

    public static string Write(StayCounts counts) =>
        $"{counts.Arrivals} {counts.Departures} {counts.SurchargeSteps} {counts.TurnoverTenths}";

    /// <summary>Null if the fields do not begin with counts. The bays before them are still good.</summary>
    public static StayCounts? Read(ReadOnlySpan<string> fields)
    {
        if (fields.Length < FieldCount)
            return null;

        Span<int> numbers = stackalloc int[FieldCount];
        for (int i = 0; i < FieldCount; i++)
        {
            if (!int.TryParse(fields[i], NumberStyles.None, CultureInfo.InvariantCulture, out numbers[i]))
                return null;
        }

        var counts = new StayCounts(numbers[0], numbers[1], numbers[2], numbers[3]);
        return counts.IsValid ? counts : null;
    }
}

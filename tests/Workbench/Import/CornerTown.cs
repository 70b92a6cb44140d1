using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;

namespace Kerbside.Tests.Workbench.Import;

/// <summary>
/// A made-up junction. High Street runs east for 176 m and is wide. Mill Lane runs north from its middle. Bays h1 to h5 line the
/// north kerb of High Street across the mouth of the lane, so h3 is nearer to the lane's centreline than to its own street's.
/// </summary>
internal static class CornerTown
{
    public const string HighLine = "\"LINESTRING (144.9 -37.9, 144.901 -37.9, 144.902 -37.9)\"";
    public const string MillLine = "\"LINESTRING (144.901 -37.9, 144.901 -37.899)\"";
    public const string Streets = $"name,wkt\nHigh Street,{HighLine}\nMill Lane,{MillLine}\n";
    public const string UnnamedStreets = $"wkt\n{HighLine}\n{MillLine}\n";

    public const string Bays = """
        id,lat,lon
        h1,-37.89992,144.90088
        h2,-37.89992,144.90095
        h3,-37.89992,144.90102
        h4,-37.89992,144.90109
        h5,-37.89992,144.90116
        south,-37.90005,144.9003
        mill,-37.8995,144.90096
        """;

    /// <summary>The bays with one more column, which has these cells and is then blank.</summary>
    public static string BaysWith(string column, params string[] cells)
    {
        string[] added = [column, .. cells];
        return string.Join('\n', Bays.Split('\n').Select((line, index) => $"{line},{added.ElementAtOrDefault(index)}"));
    }

    public static Bay BayNamed(this District district, string id) => district.Bays[district.FindBay(id)!.Value];

    public static BayPlace PlaceOf(this District district, string id) => new BayPlaces(district).Of(district.FindBay(id)!.Value);

    /// <summary>The district as release 0.1.0 would have imported it.</summary>
    public static District WithoutSigns(this District district) =>
        new(
            district.Id,
            district.Seed,
            district.Tariff,
            district.Pricing,
            district.Points,
            district.Streets.Select(street => new Street(street.From, street.To, street.Length)),
            district.Bays.Select(bay => new Bay(bay.Id, bay.At, bay.Cabinet, bay.FixedRate))
        );

    /// <summary>Each name once, in alphabetical order. A street with none counts as "?".</summary>
    public static string StreetNames(this District district) =>
        string.Join(", ", district.Streets.Select(street => street.Name ?? "?").Distinct().Order(StringComparer.Ordinal));
}

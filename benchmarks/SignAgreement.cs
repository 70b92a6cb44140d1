using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Tables;

namespace Kerbside.Benchmarks;

/// <summary>
/// How often the side and the street that the import finds for a bay are those in a column of the city's. That column is imported
/// as the bay's label, which plays no part in finding either.
/// </summary>
internal static class SignAgreement
{
    private const string CompassPoints = "NESW";

    public static async Task RunAsync()
    {
        CityInventory north = CityInventory.OfMelbourne("bays-north.geojson");
        await CompareSidesAsync(CityInventory.OfMelbourne("sensors-2018.csv"), "st_marker_id");
        await CompareSidesAsync(north, "SideofStreet");
        await CompareStreetsAsync(north, "Street", streetColumn: "none");
        await CompareStreetsAsync(north, "Street", streetColumn: "Street");
        await CompareStreetsAsync(CityInventory.OfMelbourne("bays-2025.csv"), "RoadSegmentDescription", streetColumn: "none");
        await CompareStreetsAsync(CityInventory.SanFrancisco, "STREETNAME", streetColumn: "none");
    }

    private static async Task CompareSidesAsync(CityInventory city, string column)
    {
        BayPlace[] places = await ImportAsync(city, "--label-column", column);
        BayPlace[] kerbside = [.. places.Where(place => CompassPoints.Contains(place.Label[^1]))];
        int agreeing = kerbside.Count(place => $"{place.Side}".StartsWith(place.Label[^1]));
        int unknown = kerbside.Count(place => place.Side is null);
        Print($"{city.Bays}, sides by {column}", kerbside.Length, agreeing, unknown);
    }

    private static async Task CompareStreetsAsync(CityInventory city, string column, string streetColumn)
    {
        BayPlace[] places = await ImportAsync(city, "--label-column", column, "--bay-street-column", streetColumn);
        int agreeing = places.Count(IsOnLabelledStreet);
        int unknown = places.Count(place => place.Street is null);
        Print($"{city.Bays}, streets by {column}, with --bay-street-column {streetColumn}", places.Length, agreeing, unknown);
    }

    /// <summary>Melbourne's columns shorten "Little", and may go on to say which part of the street they mean.</summary>
    private static bool IsOnLabelledStreet(BayPlace place)
    {
        string labelled = place.Label.Split([" between ", " from "], StringSplitOptions.None)[0].Replace("Lt ", "Little ");
        return place.Street is { } street && CellText.Normalize(street) == CellText.Normalize(labelled);
    }

    /// <summary>Only the bays for which the column has a value.</summary>
    private static async Task<BayPlace[]> ImportAsync(CityInventory city, params string[] flags)
    {
        using var scratch = new Scratch();
        District district = DistrictLoader.Load(await city.ImportAsync(scratch, flags)).District;
        var places = new BayPlaces(district);
        IEnumerable<int> labelled = Enumerable.Range(0, district.Bays.Count).Where(bay => district.Bays[bay].Label is not null);
        return [.. labelled.Select(places.Of)];
    }

    private static void Print(string title, int bays, int agreeing, int unknown)
    {
        double share = (double)agreeing / bays;
        Console.WriteLine($"{title}: {agreeing} agree ({share:P1}), {unknown} not given, {bays - agreeing - unknown} differ");
    }
}

using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;

namespace Kerbside.Workbench.Fleet.Statuses;

/// <summary>Finds the street on which most of each cabinet's bays are.</summary>
internal static class CabinetStreets
{
    public static Dictionary<string, string> Of(DistrictFile? file)
    {
        Dictionary<string, string> streets = [];
        if (file is null)
            return streets;

        var places = new BayPlaces(file.District);
        foreach (Segment segment in file.District.Segments)
        {
            IEnumerable<string> names = segment.Bays.Select(bay => places.Of(bay).Street).OfType<string>();
            if (names.GroupBy(name => name).MaxBy(street => street.Count()) is { } commonest)
                streets[segment.Cabinet] = commonest.Key;
        }

        return streets;
    }
}

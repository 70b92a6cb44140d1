using System.Text.Json;

namespace Kerbside.Pricing.Districts;

/// <summary>
/// Reads what drivers are told, and no price depends on. A file of release 0.1.0 may hold a city's own notes under these keys,
/// and must still open. So a value that cannot be used is passed over with a warning, and not refused.
/// </summary>
internal sealed class SignReader
{
    public const string MaxStayKey = "maxStayMinutes";

    private readonly List<string> _warnings = [];

    public IReadOnlyList<string> Warnings => _warnings;

    public static TimeSpan ReadMaxStay(JsonPlace place)
    {
        double minutes = place.Number();
        if (SignRules.FaultInMaxStay(minutes) is { } fault)
            throw place.Fault(fault);
        return TimeSpan.FromMinutes(minutes);
    }

    public Uri? DriverPageOf(JsonPlace file) => Try(file.Optional("driverPage"), ReadAddress);

    public Street AddTo(Street street, JsonPlace place) => street with { Name = Try(place.Optional("name"), ReadName) };

    public Bay AddTo(Bay bay, JsonPlace place)
    {
        Bay placed = Try(place, _ => WithPosition(bay, place)) ?? bay;
        return placed with
        {
            Label = Try(place.Optional("label"), ReadName),
            Street = Try(place.Optional("street"), ReadName),
            MaxStay = Try<TimeSpan?>(place.Optional(MaxStayKey), minutes => ReadMaxStay(minutes)),
        };
    }

    private static Bay WithPosition(Bay bay, JsonPlace place)
    {
        double? lon = place.Optional("lon")?.Number();
        double? lat = place.Optional("lat")?.Number();
        if (LayoutRules.FaultInPosition(lon, lat) is { } fault)
            throw place.Fault(fault);
        return bay with { Lon = lon, Lat = lat };
    }

    private static string ReadName(JsonPlace place)
    {
        string name = place.Value.ValueKind == JsonValueKind.Number ? place.Value.GetRawText() : place.Text();
        if (SignRules.FaultInName(name) is { } fault)
            throw place.Fault(fault);
        return name;
    }

    private static Uri? ReadAddress(JsonPlace place)
    {
        Uri? address = Uri.TryCreate(place.Text(), UriKind.Absolute, out Uri? parsed) ? parsed : null;
        if (SignRules.FaultInAddress(address) is { } fault)
            throw place.Fault(fault);
        return address;
    }

    private T? Try<T>(JsonPlace? place, Func<JsonPlace, T> read)
    {
        if (place is null)
            return default;

        try
        {
            return read(place.Value);
        }
        catch (DistrictException error)
        {
            _warnings.Add($"{error.Message}; it is passed over");
            return default;
        }
        catch (InvalidOperationException)
        {
            _warnings.Add($"{place.Value.Path}: it holds an escape that is not a character; it is passed over");
            return default;
        }
    }
}

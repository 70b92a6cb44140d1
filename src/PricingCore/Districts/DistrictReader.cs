using System.Text.Json;

namespace Kerbside.Pricing.Districts;

/// <summary>Reads a district from its file's document, and names the place of the first fault.</summary>
internal static class DistrictReader
{
    private const string FixedRateKey = "fixedRate";

    private static readonly string[] PriceKeys = ["currency", "base", "min", "max", "step", "metresPerUnit"];

    public static District Read(JsonPlace file)
    {
        long version = file["version"].Whole();
        if (version != DistrictJson.Version)
            throw file["version"].Fault($"this release reads version {DistrictJson.Version}, not {version}");

        JsonPlace tariff = file["tariff"];
        tariff.AllowOnly([.. PriceKeys, SignReader.MaxStayKey, .. ScheduleReader.Keys]);
        var signs = new SignReader();
        var district = new District(
            file["id"].Text(),
            file["seed"].Whole(),
            ReadTariff(tariff),
            ReadPricing(file),
            file["points"].Items().Select(ReadPoint),
            file["streets"].Items().Select(street => signs.AddTo(ReadStreet(street), street)),
            file["bays"].Items().Select(bay => signs.AddTo(ReadBay(bay), bay))
        )
        {
            DriverPage = signs.DriverPageOf(file),
            Warnings = [.. CurrencyCodes.WarningsAbout(tariff["currency"].Text()), .. signs.Warnings],
        };
        ScheduleReader.CheckCabinetsOfBands(district);
        return district;
    }

    private static Tariff ReadTariff(JsonPlace tariff)
    {
        string currency = tariff["currency"].Text();
        Rate baseRate = tariff["base"].Rate();
        Rate max = tariff["max"].Rate();
        Rate step = tariff["step"].Rate();
        double metresPerUnit = tariff["metresPerUnit"].Number();
        return new Tariff(currency, baseRate, max, step, metresPerUnit)
        {
            Min = tariff.Optional("min")?.Rate(),
            MaxStay = tariff.Optional(SignReader.MaxStayKey) is { } minutes ? SignReader.ReadMaxStay(minutes) : null,
            Schedule = ScheduleReader.Read(tariff),
        };
    }

    private static PricingSettings ReadPricing(JsonPlace file)
    {
        var defaults = new PricingSettings();
        if (file.Optional("pricing") is not { } pricing)
            return defaults;

        pricing.AllowOnly("policy", "trim", "alpha", "epsilon", "graceSeconds");
        return new PricingSettings
        {
            Policy = pricing.Optional("policy") is { } name ? ReadPolicy(name) : defaults.Policy,
            Trim = pricing.Optional("trim")?.Rate() ?? defaults.Trim,
            Alpha = pricing.Optional("alpha")?.Number() ?? defaults.Alpha,
            Epsilon = pricing.Optional("epsilon")?.Number() ?? defaults.Epsilon,
            Grace = pricing.Optional("graceSeconds")?.Seconds() ?? defaults.Grace,
        };
    }

    private static Policy ReadPolicy(JsonPlace place)
    {
        string name = place.Text();
        if (PolicyNames.Find(name) is not { } policy)
            throw place.Fault(PolicyNames.FaultOfUnknown(name));
        return policy;
    }

    private static Point ReadPoint(JsonPlace point) =>
        new(point["id"].Text(), point.Optional("lon")?.Number(), point.Optional("lat")?.Number());

    private static Street ReadStreet(JsonPlace street) =>
        new(street["from"].Text(), street["to"].Text(), new Metres(street["metres"].Number()));

    private static Bay ReadBay(JsonPlace place)
    {
        var bay = new Bay(place["id"].Text(), place["at"].Text(), place["cabinet"].Text(), place.Optional(FixedRateKey)?.Rate());

        // A bay may carry a city's own notes, but a mistyped fixed rate would silently charge for an accessible bay.
        foreach (JsonProperty key in place.Value.EnumerateObject())
        {
            if (key.Name != FixedRateKey && key.Name.StartsWith("fixed", StringComparison.OrdinalIgnoreCase))
                throw place.Fault($"unknown key '{key.Name}'; did you mean {FixedRateKey}?");
        }

        return bay;
    }
}

using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Kerbside.Pricing.Districts;

/// <summary>The district file's format.</summary>
public static class DistrictJson
{
    private const int Version = 1;

    /// <summary>Reads the text of a district file.</summary>
    /// <exception cref="DistrictException">It is not JSON, or not a valid district.</exception>
    public static District Parse(string text)
    {
        var options = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            AllowDuplicateProperties = false,
            CommentHandling = JsonCommentHandling.Skip,
        };
        try
        {
            using var document = JsonDocument.Parse(text, options);
            return Read(new JsonPlace(document.RootElement, ""));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The second is how the reader reports an escape that is not a character.
            (string place, string cause) = JsonFault.Describe(error);
            throw new DistrictException(place, cause);
        }
    }

    /// <summary>Writes a district file, with one point, street or bay to a line. Equal districts give equal text.</summary>
    public static string Write(District district)
    {
        ArgumentNullException.ThrowIfNull(district);
        (Tariff tariff, PricingSettings pricing) = (district.Tariff, district.Pricing);
        var text = new StringBuilder("{\n");
        Line($"  \"version\": {Version}, \"id\": {Quote(district.Id)}, \"seed\": {district.Seed},\n");
        Line($"  \"tariff\": {{ \"currency\": {Quote(tariff.Currency)}, \"base\": {tariff.Base.MinorUnits}, ");
        Line($"\"max\": {tariff.Max.MinorUnits}, \"step\": {tariff.Step.MinorUnits}, \"metresPerUnit\": {tariff.MetresPerUnit}");
        foreach ((string key, JsonNode value) in ScheduleJson.Write(tariff.Schedule))
            Line($",\n    \"{key}\": {value.ToJsonString()}");
        Line($" }},\n  \"pricing\": {{ \"policy\": {Quote(PolicyNames.Of(pricing.Policy))}, \"trim\": {pricing.Trim.MinorUnits}, ");
        Line($"\"alpha\": {pricing.Alpha}, \"epsilon\": {pricing.Epsilon}, \"graceSeconds\": {pricing.Grace.TotalSeconds} }},\n");
        List("points", district.Points, ",", point =>
            point.Lon is null
                ? (FormattableString)$"\"id\": {Quote(point.Id)}"
                : $"\"id\": {Quote(point.Id)}, \"lon\": {point.Lon}, \"lat\": {point.Lat}"
        );
        List("streets", district.Streets, ",", street =>
            $"\"from\": {Quote(street.From)}, \"to\": {Quote(street.To)}, \"metres\": {street.Length.Value}"
        );
        List("bays", district.Bays, "", bay =>
            $"\"id\": {Quote(bay.Id)}, \"at\": {Quote(bay.At)}, \"cabinet\": {Quote(bay.Cabinet)}{FixedRate(bay)}"
        );
        return text.Append("}\n").ToString();

        void Line(FormattableString line) => text.Append(FormattableString.Invariant(line));

        void List<T>(string name, IReadOnlyList<T> items, string ending, Func<T, FormattableString> fields)
        {
            Line($"  \"{name}\": [\n");
            for (int i = 0; i < items.Count; i++)
                Line($"    {{ {fields(items[i])} }}{(i + 1 < items.Count ? "," : "")}\n");
            Line($"  ]{ending}\n");
        }
    }

    private static string FixedRate(Bay bay) => bay.FixedRate is { } rate ? $", \"fixedRate\": {rate.MinorUnits}" : "";

    private static string Quote(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static District Read(JsonPlace file)
    {
        if (file["version"].Whole() != Version)
            throw file["version"].Fault($"this release reads version {Version}, not {file["version"].Whole()}");

        JsonPlace tariff = file["tariff"].WithOnly(["currency", "base", "max", "step", "metresPerUnit", .. ScheduleJson.Keys]);
        return new District(
            file["id"].Text(),
            file["seed"].Whole(),
            new Tariff(
                tariff["currency"].Text(),
                tariff["base"].Rate(),
                tariff["max"].Rate(),
                tariff["step"].Rate(),
                tariff["metresPerUnit"].Number()
            )
            {
                Schedule = ScheduleJson.Read(tariff),
            },
            file.Optional("pricing") is { } pricing ? ReadPricing(pricing) : new PricingSettings(),
            file["points"]
                .Items()
                .Select(p => new Point(p["id"].Text(), p.Optional("lon")?.Number(), p.Optional("lat")?.Number())),
            file["streets"].Items().Select(s => new Street(s["from"].Text(), s["to"].Text(), new Metres(s["metres"].Number()))),
            file["bays"].Items().Select(ReadBay)
        );
    }

    // A bay may carry a city's own notes, but a mistyped fixed rate would silently charge for an accessible bay.
    private static Bay ReadBay(JsonPlace bay)
    {
        var read = new Bay(bay["id"].Text(), bay["at"].Text(), bay["cabinet"].Text(), bay.Optional("fixedRate")?.Rate());
        foreach (JsonProperty key in bay.Value.EnumerateObject().Where(key => key.Name != "fixedRate"))
        {
            if (key.Name.StartsWith("fixed", StringComparison.OrdinalIgnoreCase))
                throw bay.Fault($"unknown key '{key.Name}'; did you mean fixedRate?");
        }

        return read;
    }

    private static PricingSettings ReadPricing(JsonPlace pricing)
    {
        pricing.WithOnly("policy", "trim", "alpha", "epsilon", "graceSeconds");
        var defaults = new PricingSettings();
        return new PricingSettings
        {
            Policy = pricing.Optional("policy") is { } name
                ? PolicyNames.Find(name.Text()) ?? throw name.Fault(PolicyNames.FaultOfUnknown(name.Text()))
                : defaults.Policy,
            Trim = pricing.Optional("trim")?.Rate() ?? defaults.Trim,
            Alpha = pricing.Optional("alpha")?.Number() ?? defaults.Alpha,
            Epsilon = pricing.Optional("epsilon")?.Number() ?? defaults.Epsilon,
            Grace = pricing.Optional("graceSeconds")?.Seconds() ?? defaults.Grace,
        };
    }
}

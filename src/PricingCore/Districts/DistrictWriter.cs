using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Kerbside.Pricing.Districts;

/// <summary>
/// Lays out a district file by hand, so that it is easy to read and to compare. Cabinets know a district by the hash of its text,
/// so the same district must give the same text in every release.
/// </summary>
internal static class DistrictWriter
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string Write(District district)
    {
        var text = new StringBuilder("{\n");
        text.Append(Invariant, $"  \"version\": {DistrictJson.Version}, ");
        text.Append(Invariant, $"\"id\": {Quote(district.Id)}, \"seed\": {district.Seed},\n");
        if (district.DriverPage is { } page)
            text.Append(Invariant, $"  \"driverPage\": {Quote(page.OriginalString)},\n");
        WriteTariff(text, district);
        text.Append(",\n");
        WritePricing(text, district.Pricing);
        text.Append(",\n");
        WriteList(text, "points", district.Points, WritePoint);
        text.Append(",\n");
        WriteList(text, "streets", district.Streets, WriteStreet);
        text.Append(",\n");
        WriteList(text, "bays", district.Bays, WriteBay);
        text.Append("\n}\n");
        return text.ToString();
    }

    private static void WriteTariff(StringBuilder text, District district)
    {
        Tariff tariff = district.Tariff;
        text.Append(Invariant, $"  \"tariff\": {{ \"currency\": {Quote(tariff.Currency)}, ");
        text.Append(Invariant, $"\"base\": {tariff.Base.MinorUnits}, ");
        if (tariff.Min is { } min)
            text.Append(Invariant, $"\"min\": {min.MinorUnits}, ");
        text.Append(Invariant, $"\"max\": {tariff.Max.MinorUnits}, ");
        text.Append(Invariant, $"\"step\": {tariff.Step.MinorUnits}, \"metresPerUnit\": {tariff.MetresPerUnit}");
        WriteMaxStay(text, tariff.MaxStay);

        // A tariff may have come from an earlier district, with cabinets that have gone since.
        Schedule schedule = tariff.Schedule.LimitedTo(district.Segments.Select(segment => segment.Cabinet).ToHashSet());
        foreach (string field in ScheduleWriter.Fields(schedule))
            text.Append(Invariant, $",\n    {field}");
        text.Append(" }");
    }

    private static void WritePricing(StringBuilder text, PricingSettings pricing)
    {
        text.Append(Invariant, $"  \"pricing\": {{ \"policy\": {Quote(PolicyNames.Of(pricing.Policy))}, ");
        text.Append(Invariant, $"\"trim\": {pricing.Trim.MinorUnits}, \"alpha\": {pricing.Alpha}, ");
        text.Append(Invariant, $"\"epsilon\": {pricing.Epsilon}, \"graceSeconds\": {pricing.Grace.TotalSeconds} }}");
    }

    private static void WriteList<T>(StringBuilder text, string key, IReadOnlyList<T> items, Action<StringBuilder, T> writeFields)
    {
        text.Append(Invariant, $"  \"{key}\": [\n");
        for (int i = 0; i < items.Count; i++)
        {
            bool isLast = i == items.Count - 1;
            text.Append("    { ");
            writeFields(text, items[i]);
            text.Append(isLast ? " }\n" : " },\n");
        }

        text.Append("  ]");
    }

    private static void WritePoint(StringBuilder text, Point point)
    {
        text.Append(Invariant, $"\"id\": {Quote(point.Id)}");
        WritePosition(text, point.Lon, point.Lat);
    }

    private static void WriteStreet(StringBuilder text, Street street)
    {
        text.Append(Invariant, $"\"from\": {Quote(street.From)}, \"to\": {Quote(street.To)}, \"metres\": {street.Length.Value}");
        if (street.Name is { } name)
            text.Append(Invariant, $", \"name\": {Quote(name)}");
    }

    private static void WriteBay(StringBuilder text, Bay bay)
    {
        text.Append(Invariant, $"\"id\": {Quote(bay.Id)}, \"at\": {Quote(bay.At)}, \"cabinet\": {Quote(bay.Cabinet)}");
        if (bay.FixedRate is { } rate)
            text.Append(Invariant, $", \"fixedRate\": {rate.MinorUnits}");
        if (bay.Label is { } label)
            text.Append(Invariant, $", \"label\": {Quote(label)}");
        if (bay.Street is { } street)
            text.Append(Invariant, $", \"street\": {Quote(street)}");

        WritePosition(text, bay.Lon, bay.Lat);
        WriteMaxStay(text, bay.MaxStay);
    }

    private static void WritePosition(StringBuilder text, double? lon, double? lat)
    {
        if (lon is not null)
            text.Append(Invariant, $", \"lon\": {lon}, \"lat\": {lat}");
    }

    private static void WriteMaxStay(StringBuilder text, TimeSpan? maxStay)
    {
        if (maxStay is not null)
            text.Append(Invariant, $", \"{SignReader.MaxStayKey}\": {maxStay.Value.TotalMinutes}");
    }

    /// <summary>Leaves letters such as ë as they are, for whoever reads the file.</summary>
    private static string Quote(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}

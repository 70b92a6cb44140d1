using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Import.Building;

namespace Kerbside.Workbench.Import.Reports;

/// <summary>Says which currency and time zone were written, since neither can be read from a city's files.</summary>
internal static class TariffChoices
{
    public static IEnumerable<string> Describe(IReadOnlyList<District> districts, ImportPlan plan)
    {
        IEnumerable<string> currencies = districts.Select(district => DescribeCurrency(district, plan));
        IEnumerable<string> zones = districts.Select(district => DescribeZone(district.Tariff.TimeZone));
        return currencies.Concat(zones).Distinct();
    }

    public static IEnumerable<string> Warn(IReadOnlyList<District> districts, ImportPlan plan)
    {
        if (plan.AskedCurrency is not { } asked || districts.All(district => district.Tariff.Currency == asked))
            yield break;

        yield return $"Warning: --currency {asked} was not used for what --out held already, since that keeps its tariff. "
            + "Edit tariff.currency and the amounts there, or import to a new --out.";
    }

    private static string DescribeCurrency(District district, ImportPlan plan)
    {
        bool isKept = plan.Earlier.Any(earlier => earlier.Id == district.Id);
        string source = isKept ? "kept with the tariff; --currency is only for a new district" : "--currency changes that";
        return $"The currency is {district.Tariff.Currency} ({source}).";
    }

    private static string DescribeZone(string? zone) =>
        zone is null
            ? "There is no time zone, so times are in UTC (--time-zone sets one, such as Europe/Paris)."
            : $"The time zone is {zone} (--time-zone changes that).";
}

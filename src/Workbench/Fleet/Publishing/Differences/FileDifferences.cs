using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;

namespace Kerbside.Workbench.Fleet.Publishing.Differences;

/// <summary>Says in money and words what a district file would change.</summary>
internal static class FileDifferences
{
    /// <param name="before">Null if the file in force could not be had.</param>
    /// <param name="after">The new one.</param>
    public static string[] Between(DistrictFile? before, DistrictFile after)
    {
        if (before is null)
            return [Outline(after.District)];
        if (before.Hash == after.Hash)
            return ["nothing: it is the same file"];

        var tariffs = new TariffDifferences(before, after);
        string[] lines = [.. tariffs.Lines(), .. new LayoutDifferences(before, after, tariffs).Lines()];
        return lines.Length > 0 ? lines : ["no price, bay or street: only the file's order, layout or own notes"];
    }

    private static string Outline(District district)
    {
        Tariff tariff = district.Tariff;
        var currency = Currency.Of(tariff.Currency);
        string rates = $"base {currency.Format(tariff.Base.MinorUnits)}, max {currency.Format(tariff.Max.MinorUnits)}";
        return $"{rates}, {Wording.Count(district.Bays.Count, "bay")}, {Wording.Count(district.Segments.Count, "cabinet")}";
    }
}

using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Tables;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Rates;

/// <summary>The table for a public notice: every block's old and new rates in all of its paid hours, by street.</summary>
internal static class RateNotice
{
    private static readonly string[] Headings =
    [
        "street", "bays", "cabinet", "days", "from", "to", "old_rate", "new_rate", "currency",
    ];

    public static string Write(District district, RateSchedule schedule)
    {
        var places = new BayPlaces(district);
        IEnumerable<int> priced = Enumerable.Range(0, district.Bays.Count).Where(bay => district.Bays[bay].FixedRate is null);
        IEnumerable<Block> blocks = priced
            .GroupBy(bay => (Street: places.Of(bay).Street ?? "", district.Bays[bay].Cabinet), bay => places.Of(bay).Label)
            .Select(labels => new Block(labels.Key.Street, labels.Key.Cabinet, string.Join(' ', labels)))
            .OrderBy(block => block.Street, StringComparer.OrdinalIgnoreCase);
        return CsvText.Write(Headings, blocks.SelectMany(block => RowsOf(block, schedule, district.Tariff)));
    }

    private static IEnumerable<string[]> RowsOf(Block block, RateSchedule schedule, Tariff tariff)
    {
        var currency = Currency.Of(tariff.Currency);
        IEnumerable<(DayPart, (int, int))> paid = schedule
            .ByCabinet[block.Cabinet]
            .Where(each => each.InForce.IsPaid)
            .Select(each => (each.Part, (each.OldRate, each.Rate)));
        foreach ((WeeklyHours hours, (int oldRate, int newRate)) in WeeklyHours.Join(paid))
        {
            string[] when = [hours.DaysText, WeeklyHours.TextOf(hours.From), WeeklyHours.TextOf(hours.To)];
            string[] rates = [currency.Digits(oldRate), currency.Digits(newRate), tariff.Currency];
            yield return [block.Street, block.Bays, block.Cabinet, .. when, .. rates];
        }
    }

    private sealed record Block(string Street, string Cabinet, string Bays);
}

using Kerbside.Domain.Bays;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Rates;

/// <summary>Tells a planner what a schedule changes, and what it has had to leave alone.</summary>
internal sealed class RatesSummary(StreetRecord record, RateSchedule schedule, RateLimits limits)
{
    private static readonly string[] Headings = ["Band", "Blocks up", "Down", "Kept", "Lowest", "Highest"];

    private readonly Currency _currency = Currency.Of(record.District.Tariff.Currency);

    public void Print(Terminal terminal)
    {
        string days = $"{Wording.Count(record.Days.Length, "day")}, {record.Days[0].Date:O} to {record.Days[^1].Date:O}";
        string range = $"from {_currency.Format(limits.Least)} to {_currency.Format(limits.Most)}";
        string moves = $"in steps of {_currency.Format(limits.Step)}, by at most {_currency.Format(limits.LargestChange)}";
        terminal.Say($"Fitted to {days}. Rates lie {range}, and move {moves}.");
        terminal.Say(Headings, record.Bands.Where(IsFitted).Select(RowOf));
        foreach (string caveat in Caveats())
            terminal.Say(caveat);
    }

    private bool IsFitted(WeeklyHours band) => RatesIn(band).Any(rates => rates.Any(rate => rate.IsFitted));

    /// <summary>By cabinet, leaving out free hours.</summary>
    private IEnumerable<BlockRate[]> RatesIn(WeeklyHours band) =>
        schedule.ByCabinet.Values.Select(week => Array.FindAll(week, rate => rate.InForce.IsPaid && band.Holds(rate.Part.Start)));

    private string[] RowOf(WeeklyHours band)
    {
        BlockRate[][] blocks = [.. RatesIn(band)];
        int[] rates = [.. blocks.SelectMany(block => block).Select(rate => rate.Rate)];
        return
        [
            $"{band}",
            $"{blocks.Count(block => block.Any(rate => rate.Rate > rate.OldRate))}",
            $"{blocks.Count(block => block.Any(rate => rate.Rate < rate.OldRate))}",
            $"{blocks.Count(block => block.All(rate => rate.Rate == rate.OldRate))}",
            _currency.Format(rates.Min()),
            _currency.Format(rates.Max()),
        ];
    }

    private IEnumerable<string> Caveats()
    {
        WeeklyHours[] unrecorded = [.. record.Bands.Where(band => !IsFitted(band) && RatesIn(band).First().Length > 0)];
        if (unrecorded.Length > 0)
            yield return $"The stays do not cover these bands, so their rates are kept: {string.Join("; ", unrecorded)}.";

        string[] silent = [.. schedule.ByCabinet.Keys.Where((_, index) => HasNoStay(index))];
        if (silent.Length > 0)
            yield return $"No stay is recorded at {Wording.List(silent)}. The sensors may have failed, so those rates are kept.";

        string[] outOfRange = [.. schedule.ByCabinet.Where(cabinet => cabinet.Value.Any(IsOutOfRange)).Select(each => each.Key)];
        if (outOfRange.Length > 0)
            yield return $"Some rate is still outside that range at {Wording.List(outOfRange)}, since it could not move so far.";

        int max = record.District.Tariff.Max.MinorUnits;
        if (limits.Most > max)
            yield return $"The tariff's max of {_currency.Format(max)} applies too.";

        if (record.District.Pricing.Policy != Policy.Flat)
        {
            string policy = EnumNames.Of(record.District.Pricing.Policy);
            yield return $"The policy changes from {policy} to flat, so that drivers pay just these rates.";
        }
    }

    private bool HasNoStay(int cabinet) => !record.HasStays(cabinet) && record.PricedBays[cabinet].Length > 0;

    private bool IsOutOfRange(BlockRate rate) => rate.InForce.IsPaid && !limits.Allow(rate.Rate);
}

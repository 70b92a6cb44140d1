using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;

namespace Kerbside.Domain.Signs;

/// <summary>Frames with a cabinet's longest prices. A display that can write these can write all of its tariff's.</summary>
public static class TrialFrames
{
    private const int DaysInAWeek = 7;

    /// <summary>Every bay is free in each.</summary>
    public static IReadOnlyList<DisplayFrame> Of(DistrictFile file, string cabinet, CabinetSigns signs)
    {
        Tariff tariff = file.District.Tariff;
        Bay[] bays = [.. file.SegmentOf(cabinet).Bays.Select(index => file.District.Bays[index])];
        List<DisplayFrame> frames = [];
        foreach (Terms terms in EveryTerms(tariff, cabinet).Where(terms => terms.IsPaid).Distinct())
        {
            foreach (int price in LongestPrices(tariff, terms))
            {
                PostedBay[] posted = [.. bays.Select(bay => Post(bay, price, terms))];
                frames.Add(new DisplayFrame(Currency.Of(tariff.Currency), posted) { Signs = signs });
            }
        }

        return frames;
    }

    private static PostedBay Post(Bay bay, int price, Terms terms)
    {
        int asked = bay.FixedRate?.MinorUnits ?? price;
        return new PostedBay(bay.Id, BayState.Free, Math.Min(asked, terms.Max.MinorUnits));
    }

    private static IEnumerable<Terms> EveryTerms(Tariff tariff, string cabinet)
    {
        yield return Terms.At(tariff, local: null, cabinet);

        IEnumerable<DateOnly> plainWeek = Enumerable.Range(DaysInAWeek, DaysInAWeek).Select(DateOnly.FromDayNumber);
        TimeSpan[] starts = [.. TariffCalendar.TimesOfChange(tariff).SkipLast(1)];
        foreach (DateOnly date in plainWeek.Concat(TariffCalendar.SpecialDates(tariff)))
        {
            foreach (TimeSpan start in starts)
                yield return Terms.At(tariff, date.ToDateTime(TimeOnly.FromTimeSpan(start)), cabinet);
        }
    }

    /// <summary>The max may be round where the steps below it are not. Of two steps in a row, one needs every decimal.</summary>
    private static IEnumerable<int> LongestPrices(Tariff tariff, Terms terms)
    {
        int step = tariff.Step.MinorUnits;
        int max = terms.Max.MinorUnits;
        int highestStep = max - ((max - terms.Base.MinorUnits) % step);
        int lowest = Math.Min(terms.Base.MinorUnits, tariff.Min?.MinorUnits ?? int.MaxValue);
        int[] prices = [max, highestStep, highestStep - step];
        return prices.Where(price => price >= lowest).Distinct();
    }
}

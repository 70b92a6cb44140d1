using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;

namespace Kerbside.Pricing.Schedules;

/// <summary>Turns the district's shared rates into what is posted: the schedule, fixed rates, overrides and the hold.</summary>
internal sealed class LocalLayer(District district)
{
    private readonly (Rate? Rate, TimeSpan Since)[] _shown = new (Rate?, TimeSpan)[district.Bays.Count];
    private TimeSpan _now;

    public Terms Terms { get; private set; } = Terms.At(district.Tariff, null);

    /// <param name="local">The time in the district, or null if the clock cannot be trusted.</param>
    /// <param name="elapsed">Monotonic time, which measures holds.</param>
    public void SetTime(DateTime? local, TimeSpan elapsed) => (Terms, _now) = (Terms.At(district.Tariff, local), elapsed);

    /// <summary>Posts a bay's price.</summary>
    /// <param name="bay">The bay.</param>
    /// <param name="steps">Its shared rate above the base, or null if it is not on offer.</param>
    /// <param name="overridden">A technician's fixed rate, which is not held back.</param>
    public Rate? Post(int bay, long? steps, Rate? overridden = null)
    {
        Rate? rate = steps is { } above ? Wanted(bay, above, overridden) : null;
        ref (Rate? Rate, TimeSpan Since) shown = ref _shown[bay];
        bool isHeld =
            rate?.MinorUnits > shown.Rate?.MinorUnits
            && overridden is null
            && _now - shown.Since < district.Tariff.Schedule.MinHold;
        if (!isHeld && rate != shown.Rate)
            shown = (rate, _now);
        return shown.Rate;
    }

    /// <summary>The parts of the price last posted for a bay on offer. They add up to it.</summary>
    public IEnumerable<(string Part, long MinorUnits)> Explain(int bay, RateParts parts, Rate? overridden = null)
    {
        long step = district.Tariff.Step.MinorUnits;
        long uncapped = Terms.Base.MinorUnits + (parts.Total * step);
        long running = Math.Min(uncapped, Terms.Max.MinorUnits);
        yield return ("base", Terms.Base.MinorUnits);
        yield return ("demandNow", parts.DemandNow * step);
        yield return ("demandAverage", parts.DemandAverage * step);
        yield return ("envelope", parts.Envelope * step);
        yield return ("steering", parts.Steering * step);
        yield return ("trim", parts.Trim * step);
        yield return ("cap", running - uncapped);

        long wanted = Wanted(bay, parts.Total, overridden).MinorUnits;
        if (wanted != running)
        {
            yield return (
                !Terms.IsPaid ? "freeHours"
                : overridden is null ? "fixedRate"
                : "override",
                wanted - running
            );
        }

        if (_shown[bay].Rate is { MinorUnits: var shown } && shown != wanted)
            yield return ("hold", shown - wanted);
    }

    /// <summary>The price before any hold.</summary>
    public Rate Wanted(int bay, long steps, Rate? overridden)
    {
        long asked = (overridden ?? district.Bays[bay].FixedRate)?.MinorUnits
            ?? Terms.Base.MinorUnits + (steps * district.Tariff.Step.MinorUnits);
        return new Rate(Terms.IsPaid ? (int)Math.Min(asked, Terms.Max.MinorUnits) : 0);
    }
}

using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Stages;

namespace Kerbside.Pricing.Schedules;

/// <summary>
/// Turns the district's shared rates into what is posted: the schedule, fixed rates, overrides and the hold. It owns the price
/// that each bay shows, and since when. Nothing here feeds back into a <see cref="Pricer"/>, so a wrong clock or a command at
/// one cabinet never changes what its peers compute. Not thread-safe.
/// </summary>
/// <param name="district">The district whose bays are posted.</param>
public sealed class LocalLayer(District district)
{
    private readonly Shown[] _shown = new Shown[district.Bays.Count];
    private TimeSpan _now;

    /// <summary>The terms at the time last set. Until one is, they are those of a clock that cannot be trusted.</summary>
    public Terms Terms { get; private set; } = Terms.At(district.Tariff, null);

    /// <summary>Sets the time for the prices that are posted next.</summary>
    /// <param name="local">The time in the district, or null if the clock cannot be trusted.</param>
    /// <param name="elapsed">Monotonic time, which measures holds.</param>
    public void SetTime(DateTime? local, TimeSpan elapsed)
    {
        Terms = Terms.At(district.Tariff, local);
        _now = elapsed;
    }

    /// <summary>Posts a bay's price, and returns it. It may fall at once, but rises only after the tariff's hold.</summary>
    /// <param name="bay">The bay.</param>
    /// <param name="steps">Its <see cref="Pricer.StepsOf"/>, or null if it is not on offer and so has no price.</param>
    /// <param name="overridden">A technician's fixed rate, which is not held back.</param>
    public Rate? Post(int bay, long? steps, Rate? overridden = null)
    {
        Rate? wanted = steps is { } aboveBase ? PriceBeforeHold(bay, aboveBase, overridden) : null;
        Shown shown = _shown[bay];
        if (wanted == shown.Rate)
            return wanted;

        bool rises = wanted?.MinorUnits > shown.Rate?.MinorUnits;
        if (rises && overridden is null && _now - shown.Since < district.Tariff.Schedule.MinHold)
            return shown.Rate;

        _shown[bay] = new Shown(wanted, _now);
        return wanted;
    }

    /// <summary>The least that a bay could cost under the present terms, whatever the state of the streets.</summary>
    /// <param name="bay">The bay.</param>
    /// <param name="overridden">A technician's fixed rate.</param>
    public Rate LeastPrice(int bay, Rate? overridden = null) => PriceBeforeHold(bay, steps: 0, overridden);

    /// <summary>The parts of the price of a bay on offer. They add up to what was last posted for it, if anything was.</summary>
    /// <param name="bay">The bay.</param>
    /// <param name="pricer">The pricer that gave its steps.</param>
    /// <param name="overridden">A technician's fixed rate.</param>
    public IReadOnlyList<PricePart> Explain(int bay, Pricer pricer, Rate? overridden = null)
    {
        ArgumentNullException.ThrowIfNull(pricer);
        return Explain(bay, pricer.PartsOf(bay), overridden);
    }

    internal IReadOnlyList<PricePart> Explain(int bay, IReadOnlyList<RatePart> rateParts, Rate? overridden = null)
    {
        long step = district.Tariff.Step.MinorUnits;
        long steps = rateParts.Sum(part => part.Steps);
        long uncapped = Terms.Base.MinorUnits + (steps * step);
        long capped = Math.Min(uncapped, Terms.Max.MinorUnits);
        List<PricePart> parts =
        [
            new("base", Terms.Base.MinorUnits),
            .. rateParts.Select(part => new PricePart(part.Name, part.Steps * step)),
            new("cap", capped - uncapped),
        ];

        long wanted = PriceBeforeHold(bay, steps, overridden).MinorUnits;
        if (wanted != capped)
            parts.Add(new PricePart(WhatReplacesTheRate(overridden), wanted - capped));
        if (_shown[bay].Rate is { } shown && shown.MinorUnits != wanted)
            parts.Add(new PricePart("hold", shown.MinorUnits - wanted));
        return parts;
    }

    private string WhatReplacesTheRate(Rate? overridden)
    {
        if (!Terms.IsPaid)
            return "freeHours";
        return overridden is null ? "fixedRate" : "override";
    }

    private Rate PriceBeforeHold(int bay, long steps, Rate? overridden)
    {
        if (!Terms.IsPaid)
            return new Rate(0);

        Rate? fixedRate = overridden ?? district.Bays[bay].FixedRate;
        long stepped = Terms.Base.MinorUnits + (steps * district.Tariff.Step.MinorUnits);
        long asked = fixedRate?.MinorUnits ?? stepped;
        return new Rate((int)Math.Min(asked, Terms.Max.MinorUnits));
    }

    private readonly record struct Shown(Rate? Rate, TimeSpan Since);
}

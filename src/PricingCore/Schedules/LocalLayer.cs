using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Stages;

namespace Kerbside.Pricing.Schedules;

/// <summary>
/// Turns the district's shared rates into what is posted: the schedule, the discount, fixed rates, overrides and the hold. It
/// owns the price that each bay shows, and since when. No <see cref="Pricer"/> reads it, so a wrong clock or a command at one
/// cabinet never makes its peers disagree. Not thread-safe.
/// </summary>
/// <param name="district">The district whose bays are posted.</param>
public sealed class LocalLayer(District district)
{
    private readonly Shown[] _shown = new Shown[district.Bays.Count];

    // What the policy last asked for each bay, if a free hour or an override was posted instead.
    private readonly long?[] _unchargedSteps = new long?[district.Bays.Count];

    private readonly CabinetTerms _terms = new(district);
    private readonly bool _balances = PolicyList.Of(district.Pricing.Policy).Balances(district.Tariff);
    private TimeSpan _now;
    private long _wantedDiscountSteps;

    /// <summary>A bay's terms at the time last set. Until one is, they are those of a clock that cannot be trusted.</summary>
    public Terms TermsOf(int bay) => _terms.Of(bay);

    /// <summary>Sets the time for the prices that are posted next.</summary>
    /// <param name="local">The time in the district, or null if the clock cannot be trusted.</param>
    /// <param name="elapsed">Monotonic time, which measures holds.</param>
    public void SetTime(DateTime? local, TimeSpan elapsed)
    {
        _terms.SetTime(local);
        _now = elapsed;
    }

    /// <summary>Sets the discount for the prices that are posted next.</summary>
    /// <param name="steps">The pricer's <see cref="Pricer.DiscountSteps"/>.</param>
    public void SetDiscount(long steps)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        _wantedDiscountSteps = steps;
    }

    /// <summary>Posts a bay's price, and returns it. It may fall at once, but rises only after the tariff's hold.</summary>
    /// <param name="bay">The bay.</param>
    /// <param name="steps">Its <see cref="Pricer.StepsOf"/>, or null if it is not on offer and so has no price.</param>
    /// <param name="overridden">A technician's fixed rate, which is not held back.</param>
    public Rate? Post(int bay, long? steps, Rate? overridden = null)
    {
        Rate? wanted = null;
        if (steps is { } aboveBase)
        {
            Terms terms = TermsOf(bay);
            _unchargedSteps[bay] = terms.IsPaid && overridden is null ? null : steps;
            wanted = PriceBeforeHold(bay, terms, aboveBase - Limit(_wantedDiscountSteps, terms), overridden);
        }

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
    public Rate LeastPrice(int bay, Rate? overridden = null)
    {
        Terms terms = TermsOf(bay);
        return PriceBeforeHold(bay, terms, steps: -Limit(long.MaxValue, terms), overridden);
    }

    /// <summary>
    /// The steps above the base, before the discount, of a rate that a driver locks under the present terms. In a free hour or
    /// under an override they are what the policy would have charged, so that the discount is right for those who do pay.
    /// </summary>
    /// <param name="bay">Where the driver parks.</param>
    /// <param name="locked">The rate.</param>
    public long SurchargeStepsOf(int bay, Rate locked)
    {
        Terms terms = TermsOf(bay);
        long discountSteps = Limit(_wantedDiscountSteps, terms);
        long stepsToMax = (terms.Max.MinorUnits - terms.Base.MinorUnits) / district.Tariff.Step.MinorUnits;
        if (_unchargedSteps[bay] is { } uncharged)
            return Math.Max(0, Math.Min(uncharged, stepsToMax + discountSteps));

        long steps = (locked.MinorUnits - terms.Base.MinorUnits) / district.Tariff.Step.MinorUnits;
        return Math.Max(0, steps + discountSteps);
    }

    /// <summary>The parts of the price of a bay on offer. They add up to what was last posted for it, if anything was.</summary>
    /// <param name="bay">The bay.</param>
    /// <param name="pricer">The pricer that gave its steps.</param>
    /// <param name="overridden">A technician's fixed rate.</param>
    public IReadOnlyList<PricePart> Explain(int bay, Pricer pricer, Rate? overridden = null)
    {
        ArgumentNullException.ThrowIfNull(pricer);
        IReadOnlyList<RatePart> rateParts = pricer.PartsOf(bay);
        if (_balances)
            rateParts = [.. rateParts, new RatePart("balance", -Limit(pricer.DiscountSteps, TermsOf(bay)))];
        return Explain(bay, rateParts, overridden);
    }

    internal IReadOnlyList<PricePart> Explain(int bay, IReadOnlyList<RatePart> rateParts, Rate? overridden = null)
    {
        Terms terms = TermsOf(bay);
        long step = district.Tariff.Step.MinorUnits;
        long steps = rateParts.Sum(part => part.Steps);
        long uncapped = terms.Base.MinorUnits + (steps * step);
        long capped = Math.Min(uncapped, terms.Max.MinorUnits);
        List<PricePart> parts =
        [
            new("base", terms.Base.MinorUnits),
            .. rateParts.Select(part => new PricePart(part.Name, part.Steps * step)),
            new("cap", capped - uncapped),
        ];

        long wanted = PriceBeforeHold(bay, terms, steps, overridden).MinorUnits;
        if (wanted != capped)
            parts.Add(new PricePart(WhatReplacesTheRate(terms, overridden), wanted - capped));
        if (_shown[bay].Rate is { } shown && shown.MinorUnits != wanted)
            parts.Add(new PricePart("hold", shown.MinorUnits - wanted));
        return parts;
    }

    private static string WhatReplacesTheRate(Terms terms, Rate? overridden)
    {
        if (!terms.IsPaid)
            return "freeHours";
        return overridden is null ? "fixedRate" : "override";
    }

    private long Limit(long discountSteps, Terms terms) => _balances ? district.Tariff.LimitDiscount(discountSteps, terms.Base) : 0;

    private Rate PriceBeforeHold(int bay, Terms terms, long steps, Rate? overridden)
    {
        if (!terms.IsPaid)
            return new Rate(0);

        Rate? fixedRate = overridden ?? district.Bays[bay].FixedRate;
        long stepped = terms.Base.MinorUnits + (steps * district.Tariff.Step.MinorUnits);
        long asked = fixedRate?.MinorUnits ?? stepped;
        return new Rate((int)Math.Min(asked, terms.Max.MinorUnits));
    }

    private readonly record struct Shown(Rate? Rate, TimeSpan Since);
}

using Kerbside.CabinetMachine.Clocks;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Schedules;

namespace Kerbside.CabinetMachine.Streets;

/// <summary>What a cabinet's bays cost under one district file, and what an arriving car locks.</summary>
/// <param name="file">The district.</param>
/// <param name="segment">The cabinet's part of it.</param>
/// <param name="bays">In the segment's order.</param>
internal sealed class OwnRates(DistrictFile file, Segment segment, OwnBay[] bays)
{
    private const string UnshownPart = "unshown";

    private readonly LocalLayer _localLayer = new(file.District);

    public Terms Terms => _localLayer.TermsOf(segment.Bays[0]);

    /// <summary>True if any bay's rate has changed.</summary>
    public bool Post(Pricer pricer, Moment now)
    {
        SetTime(now);
        _localLayer.SetDiscount(pricer.DiscountSteps);
        bool hasChanged = false;
        for (int position = 0; position < bays.Length; position++)
        {
            OwnBay bay = bays[position];
            int index = segment.Bays[position];
            long? steps = bay.State == BayState.Free ? pricer.StepsOf(index) : null;
            bay.DisplayRate = _localLayer.Post(index, steps, bay.Override?.Rate);

            Rate? charged = bay.DisplayRate is { } asked ? ChargeFor(bay, asked) : null;
            if (bay.Shown.Add(charged, now.Monotonic, file.District.Pricing.Grace))
                hasChanged = true;
        }

        return hasChanged;
    }

    /// <summary>
    /// The lowest rate posted from the grace before a car's earliest arrival until its latest. A driver who was shown none, or
    /// whose display has just been found dead, pays no more than the least that the bay could cost.
    /// </summary>
    /// <param name="bay">Where it has parked.</param>
    /// <param name="earliest">On the monotonic clock.</param>
    /// <param name="latest">Its terms apply.</param>
    /// <param name="isUnrecorded">Whether the bay may have shown it rates that are no longer known.</param>
    public Rate RateToLock(OwnBay bay, TimeSpan earliest, Moment latest, bool isUnrecorded)
    {
        SetTime(latest);
        Rate? lowest = bay.Shown.LowestBetween(earliest - file.District.Pricing.Grace, latest.Monotonic);
        if (lowest is not { } shown)
            return LeastPriceOf(bay);
        return isUnrecorded ? AtMostLeast(bay, shown) : ChargeFor(bay, shown);
    }

    /// <summary>A dead display counts as if its price had been paid, or it would shrink every other driver's discount.</summary>
    public long SurchargeStepsOf(OwnBay bay, Rate locked)
    {
        Rate? forgone = bay.IsUnshown ? bay.DisplayRate : null;
        return _localLayer.SurchargeStepsOf(IndexOf(bay), forgone ?? locked);
    }

    /// <summary>The bay must be on offer.</summary>
    public IReadOnlyList<PricePart> Explain(OwnBay bay, Pricer pricer)
    {
        IReadOnlyList<PricePart> parts = _localLayer.Explain(IndexOf(bay), pricer, bay.Override?.Rate);
        if (!bay.IsUnshown)
            return parts;

        long forgone = bay.DisplayRate!.Value.MinorUnits - bay.Shown.Latest!.Value.MinorUnits;
        return [.. parts, new PricePart(UnshownPart, -forgone)];
    }

    private Rate ChargeFor(OwnBay bay, Rate asked) => bay.IsUnshown ? AtMostLeast(bay, asked) : asked;

    private Rate AtMostLeast(OwnBay bay, Rate asked) => new(Math.Min(asked.MinorUnits, LeastPriceOf(bay).MinorUnits));

    /// <summary>An override that a driver has not seen may lower the price, but never raise it.</summary>
    private Rate LeastPriceOf(OwnBay bay)
    {
        Rate usual = _localLayer.LeastPrice(IndexOf(bay));
        Rate overridden = _localLayer.LeastPrice(IndexOf(bay), bay.Override?.Rate);
        return overridden.MinorUnits < usual.MinorUnits ? overridden : usual;
    }

    private int IndexOf(OwnBay bay) => segment.Bays[Array.IndexOf(bays, bay)];

    private void SetTime(Moment now)
    {
        DateTime? localTime = now.IsTrusted ? file.LocalTime(now.Wall) : null;
        _localLayer.SetTime(localTime, now.Monotonic);
    }
}

using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Workbench.Rates;

/// <summary>
/// The base plus the demand rate of <c>adaptive</c>, with no steering, as it would have been over the record. Where rates may
/// fall below the base, the mean that drivers met is taken off them all, so that the mean price stays near the base.
/// </summary>
internal sealed class DemandRule : IRateRule
{
    // The averages have a time constant of three hours.
    private static readonly TimeSpan WarmUp = TimeSpan.FromHours(12);

    private readonly StreetRecord _record;
    private readonly Pricer _pricer;
    private readonly ReplayedCabinet[] _cabinets;
    private readonly BandMeans _surcharges = new();
    private readonly double _discount;

    public DemandRule(StreetRecord record, RateLimits limits)
    {
        District district = record.District;
        _record = record;
        PricingSettings unsteered = district.Pricing with { Policy = Policy.Adaptive, Trim = new Rate(0) };
        _pricer = new Pricer(district.With(district.Seed, unsteered));
        _cabinets = [.. district.Segments.Select((_, index) => new ReplayedCabinet(_pricer, index))];
        PlayRecord();
        _discount = limits.Least < district.Tariff.Base.MinorUnits ? MeanSurchargeOfArrivals() : 0;
    }

    public double? Wanted(int cabinet, int band, int inForce, int districtBase) =>
        districtBase + _surcharges.Of(cabinet, band) - _discount;

    private void PlayRecord()
    {
        var moves = new Queue<CarMove>(_record.Moves);
        TimeSpan time = TimeSpan.Zero;
        foreach (RecordedDay day in _record.Days)
        {
            int[] recorded = _record.CabinetsRecordedOn(day);
            if (time < day.From - WarmUp)
                time = day.From - WarmUp;

            for (; time < day.To; time += DemandAverages.Period)
            {
                while (moves.TryPeek(out CarMove move) && move.At <= time)
                    Apply(moves.Dequeue());
                foreach (ReplayedCabinet cabinet in _cabinets)
                    cabinet.Sample(time);
                if (time >= day.From && _record.BandAt(time) is { } band)
                    Sample(recorded, band);
            }
        }
    }

    private void Apply(CarMove move)
    {
        ReplayedCabinet cabinet = _cabinets[_record.CabinetOfBay[move.Bay]];
        _pricer.SetTaken(move.Bay, move.IsArrival);
        if (move.IsArrival)
            cabinet.Counter.Arrive(move.Bay, surchargeSteps: 0);
        else
            cabinet.Counter.Depart(move.Bay);
        cabinet.Publish(haveBaysChanged: true, move.At);
    }

    private void Sample(int[] cabinets, int band)
    {
        foreach (int cabinet in cabinets)
        {
            int[] bays = _record.PricedBays[cabinet];
            double steps = bays.Average(_pricer.StepsOf) ?? StepsOfNextVacancy(bays[bays.Length / 2]);
            _surcharges.Add(cabinet, band, steps * _record.District.Tariff.Step.MinorUnits);
        }
    }

    /// <summary>A full block posts no price, and leaving those times out would make the busiest blocks look calm.</summary>
    private long StepsOfNextVacancy(int bay)
    {
        _pricer.SetTaken(bay, false);
        long steps = _pricer.StepsOf(bay)!.Value;
        _pricer.SetTaken(bay, true);
        return steps;
    }

    private double MeanSurchargeOfArrivals()
    {
        return _record.Moves.Where(move => move.IsArrival).Average(SurchargeOf) ?? 0;

        double? SurchargeOf(CarMove move) =>
            _record.BandAt(move.At) is { } band ? _surcharges.Of(_record.CabinetOfBay[move.Bay], band) : null;
    }
}

using Kerbside.Pricing.Districts;

namespace Kerbside.Pricing.Counts;

/// <summary>Every cabinet's counts, and what follows from their totals: the trim and the discount.</summary>
internal sealed class DistrictCounts
{
    // The discount moves by this many steps at a time, so that it seldom moves.
    private const int DiscountGrainSteps = 2;

    private readonly int[] _pricedBays;
    private readonly StayCounts?[] _bySegment;
    private long _arrivals;
    private long _departures;
    private long _surchargeSteps;
    private long _unheardBays;

    /// <summary>Starts as if every cabinet had been heard, and had seen no car.</summary>
    public DistrictCounts(District district)
    {
        _pricedBays = [.. district.Segments.Select(district.CountPricedBays)];
        _bySegment = new StayCounts?[_pricedBays.Length];
        for (int segment = 0; segment < _bySegment.Length; segment++)
            _bySegment[segment] = Idle(segment);
    }

    /// <summary>The mean surcharge that recent arrivals locked.</summary>
    public long DiscountSteps
    {
        get
        {
            if (_arrivals == 0)
                return 0;

            long grains = (_surchargeSteps + (_arrivals * DiscountGrainSteps / 2)) / (_arrivals * DiscountGrainSteps);
            return grains * DiscountGrainSteps;
        }
    }

    /// <summary>How far the paper's assumption holds, that no car leaves: from 0 to 1.</summary>
    /// <remarks>
    /// The bays of a cabinet that is not heard count as free, so each counts as a departure too. Otherwise the loss of the peers
    /// that had the departures, or of all peers, would look like a cascade.
    /// </remarks>
    public double ShareThatStays
    {
        get
        {
            if (_arrivals == 0)
                return _unheardBays == 0 ? 1 : 0;

            long stayed = Math.Max(0, _arrivals - _departures - _unheardBays);
            return (double)stayed / _arrivals;
        }
    }

    /// <summary>Null if the cabinet is not heard.</summary>
    public StayCounts? this[int segment]
    {
        get => _bySegment[segment];
        set
        {
            AddToTotals(segment, sign: -1);
            _bySegment[segment] = value;
            AddToTotals(segment, sign: 1);
        }
    }

    public int TurnoverTenthsOf(int segment) => (_bySegment[segment] ?? Idle(segment)).TurnoverTenths;

    private StayCounts Idle(int segment) => new(0, 0, 0, Turnover.Tenths(arrivalsPerHour: 0, _pricedBays[segment]));

    private void AddToTotals(int segment, long sign)
    {
        if (_bySegment[segment] is not { } counts)
        {
            _unheardBays += sign * _pricedBays[segment];
            return;
        }

        _arrivals += sign * counts.Arrivals;
        _departures += sign * counts.Departures;
        _surchargeSteps += sign * counts.SurchargeSteps;
    }
}

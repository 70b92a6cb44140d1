using Kerbside.Pricing.Districts;

namespace Kerbside.Pricing.Counts;

/// <summary>
/// Every cabinet's counts, and what follows from their totals: the trim and the discount. Each is worked out with and without the
/// last counts of cabinets that are lost, and the cheaper result holds. So a loss neither looks like a cascade nor ends a
/// discount.
/// </summary>
internal sealed class DistrictCounts
{
    // A car a minute, for ever, fades to about this. No cabinet may outweigh its peers by claiming more.
    private const long MostCarsPerBay = 33;

    private readonly int[] _pricedBays;
    private readonly HeardCounts[] _bySegment;
    private CountTotals _ofLive;
    private CountTotals _ofAll;
    private long _unheardBays;

    /// <summary>Starts as if every cabinet had been heard, and had seen no car.</summary>
    public DistrictCounts(District district)
    {
        _pricedBays = [.. district.Segments.Select(district.CountPricedBays)];
        _bySegment = new HeardCounts[_pricedBays.Length];
        for (int segment = 0; segment < _bySegment.Length; segment++)
            _bySegment[segment] = new HeardCounts(Idle(segment), IsLive: true);
    }

    public long DiscountSteps => Math.Max(_ofLive.DiscountSteps, _ofAll.DiscountSteps);

    public double ShareThatStays => Math.Min(_ofLive.ShareThatStays(_unheardBays), _ofAll.ShareThatStays(unheardBays: 0));

    public HeardCounts this[int segment]
    {
        get => _bySegment[segment];
        set
        {
            AddToTotals(segment, sign: -1);
            _bySegment[segment] = value;
            AddToTotals(segment, sign: 1);
        }
    }

    public int TurnoverTenthsOf(int segment)
    {
        HeardCounts heard = _bySegment[segment];
        return heard.IsLive ? heard.Counts.TurnoverTenths : Idle(segment).TurnoverTenths;
    }

    private StayCounts Idle(int segment) => new(0, 0, 0, Turnover.Tenths(arrivalsPerHour: 0, _pricedBays[segment]));

    private void AddToTotals(int segment, int sign)
    {
        CountTotals counts = Credible(segment);
        _ofAll = _ofAll.Plus(counts, sign);
        if (_bySegment[segment].IsLive)
            _ofLive = _ofLive.Plus(counts, sign);
        else
            _unheardBays += sign * _pricedBays[segment];
    }

    private CountTotals Credible(int segment)
    {
        StayCounts claimed = _bySegment[segment].Counts;
        long mostCars = MostCarsPerBay * _pricedBays[segment];
        long arrivals = Math.Min(claimed.Arrivals, mostCars);
        long surchargeSteps = arrivals == 0 ? 0 : claimed.SurchargeSteps * arrivals / claimed.Arrivals;
        return new CountTotals(arrivals, Math.Min(claimed.Departures, mostCars), surchargeSteps);
    }
}

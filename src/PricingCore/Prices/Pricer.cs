using Kerbside.Pricing.Counts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Pricing.Stages;

namespace Kerbside.Pricing.Prices;

/// <summary>
/// Prices a district. Prices are a pure function of the district, which bays are taken, the bays' averages and the cabinets'
/// counts: the order of changes does not matter. Changes are cheap, and the next question reprices once for them all. Not
/// thread-safe.
/// </summary>
public sealed class Pricer
{
    private readonly PricingPlan _plan;
    private readonly PricingInputs _inputs;
    private readonly IPolicyRules _rules;
    private readonly RateTable _rates;
    private readonly bool[] _isFixed;
    private readonly bool[] _isTaken;
    private readonly bool _usesCounts;
    private readonly bool _steersOnlyFromBays;
    private long _ordinaryDiscountSteps;
    private bool _isOutdated = true;

    /// <summary>Starts with every bay free, and every average and count at zero.</summary>
    public Pricer(District district)
    {
        ArgumentNullException.ThrowIfNull(district);
        District = district;
        _inputs = new PricingInputs(district);
        _plan = _inputs.Plan;
        PolicyDescriptor policy = PolicyList.Of(district.Pricing.Policy);
        _rules = policy.CreateRules(_inputs);
        _usesCounts = policy.UsesCounts;
        _steersOnlyFromBays = policy.SteersOnlyFromBays;
        _rates = new RateTable(_plan.Tree.Count);
        _isFixed = [.. district.Bays.Select(bay => bay.FixedRate is not null)];
        _isTaken = new bool[district.Bays.Count];
    }

    /// <summary>The district that is priced.</summary>
    public District District { get; }

    /// <summary>The steps to take off every price, as far as the tariff's min allows: recent arrivals' mean surcharge.</summary>
    public long DiscountSteps => _inputs.Counts.DiscountSteps;

    /// <summary>Says whether a bay counts as taken. A closed bay does; a bay whose state is unknown does not.</summary>
    public void SetTaken(int bay, bool taken)
    {
        if (_isTaken[bay] == taken)
            return;

        _isTaken[bay] = taken;
        if (_isFixed[bay])
            return;

        if (taken)
            _inputs.Take(bay);
        else
            _inputs.Free(bay);
        _isOutdated = true;
    }

    /// <summary>Sets a bay's average, in whole price steps, as <see cref="DemandAverages"/> gives it.</summary>
    public void SetAverage(int bay, int steps)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(steps, DemandAverages.MaxSteps);
        if (_isFixed[bay] || _inputs.AverageOf(bay) == steps)
            return;

        _inputs.SetAverage(bay, steps);
        _isOutdated = true;
    }

    /// <summary>Sets a cabinet's counts, as <see cref="StayCounter"/> gives them. Only some policies heed them.</summary>
    /// <param name="segment">The cabinet's index in <see cref="District.Segments"/>.</param>
    /// <param name="counts">What it has published.</param>
    public void SetCounts(int segment, StayCounts counts) => SetCounts(segment, new HeardCounts(counts, IsLive: true));

    /// <summary>Says that a cabinet is not heard, or publishes no counts, until its counts are set again.</summary>
    /// <param name="segment">The cabinet's index in <see cref="District.Segments"/>.</param>
    /// <param name="lastCounts">What it last published, if that is known. They can only lower prices.</param>
    public void SetUnheard(int segment, StayCounts? lastCounts) =>
        SetCounts(segment, new HeardCounts(lastCounts ?? default, IsLive: false));

    /// <summary>The hourly price of a bay under the tariff's ordinary base and max, or null if it is taken.</summary>
    public Rate? PriceOf(int bay)
    {
        if (_isTaken[bay])
            return null;
        if (_isFixed[bay])
            return District.Bays[bay].FixedRate;

        Tariff tariff = District.Tariff;
        long steps = StepsOfPricedBay(bay) - _ordinaryDiscountSteps;
        long uncapped = tariff.Base.MinorUnits + (steps * tariff.Step.MinorUnits);
        return new Rate((int)Math.Min(tariff.Max.MinorUnits, uncapped));
    }

    /// <summary>
    /// A bay's rate in whole steps above the base, before the discount and the cap. Null if it is taken; zero at a fixed rate.
    /// </summary>
    public long? StepsOf(int bay)
    {
        if (_isTaken[bay])
            return null;
        if (_isFixed[bay])
            return 0;
        return StepsOfPricedBay(bay);
    }

    /// <summary>
    /// The point that a driver at a point is steered to. Null if the policy does not steer from there, or no bay is free.
    /// </summary>
    public int? LeaderOf(int point)
    {
        RepriceIfOutdated();
        if (!_rates.HasLeaders || (_steersOnlyFromBays && _plan.BayCountAt[point] == 0))
            return null;

        int leader = _rates.Leaders[_plan.VertexOf[point]];
        return _plan.PointAt[leader];
    }

    internal void SetCounts(int segment, HeardCounts heard)
    {
        if (!heard.Counts.IsValid)
            throw new ArgumentOutOfRangeException(nameof(heard), heard.Counts, "A count is negative or too large.");
        if (!_usesCounts || _inputs.Counts[segment] == heard)
            return;

        _inputs.SetCounts(segment, heard);
        _ordinaryDiscountSteps = District.Tariff.LimitDiscount(DiscountSteps, District.Tariff.Base);
        _isOutdated = true;
    }

    /// <summary>Where a free bay's <see cref="StepsOf"/> comes from.</summary>
    internal IReadOnlyList<RatePart> PartsOf(int bay)
    {
        if (_isTaken[bay] || _isFixed[bay])
            return RatePart.AllZero;

        RepriceIfOutdated();
        return _rules.Explain(_rates, VertexOfBay(bay));
    }

    /// <summary>A bay's gap, in unrounded price steps.</summary>
    internal double GapOf(int bay)
    {
        if (_isFixed[bay])
            return 0;

        int point = District.PointOfBay[bay];
        long micrometres = _isTaken[bay] ? _inputs.Gaps.GapOfTakenBay(point) : _inputs.Gaps.GapOfFreeBay(point);
        return (double)micrometres / _plan.StepMicrometres;
    }

    /// <summary>Drops all that is remembered from the last repricing, so that the next starts from scratch.</summary>
    internal void Forget()
    {
        _inputs.Gaps.Forget();
        _isOutdated = true;
    }

    private long StepsOfPricedBay(int bay)
    {
        RepriceIfOutdated();
        return _rates.StepsAt(VertexOfBay(bay));
    }

    private int VertexOfBay(int bay) => _plan.VertexOf[District.PointOfBay[bay]];

    private void RepriceIfOutdated()
    {
        if (!_isOutdated)
            return;

        _rules.Reprice(_rates);
        _isOutdated = false;
    }
}

using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Partitions;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Prices;

/// <summary>
/// Prices a district. Prices are a pure function of the district, which bays are taken and the bays' averages: the order
/// of changes does not matter. Changes are cheap, and the next question reprices once for them all. Not thread-safe.
/// </summary>
public sealed class Pricer
{
    private readonly PricingPlan _plan;
    private readonly GapMeter _gaps;
    private readonly Envelope _envelope;
    private readonly Steering _steering;
    private readonly HarmonicDraws? _harmonic;
    private readonly long _stepLength;
    private readonly bool[] _isFixed;
    private readonly bool[] _taken;
    private readonly int[] _averageOfBay;

    // By vertex of the plan's order. Rates are in whole steps above the base.
    private readonly int[] _freeBays;
    private readonly int[] _averages;
    private readonly int[] _leaders;
    private readonly int[] _freeVertices;
    private readonly long[] _demand;
    private readonly long[] _steered;
    private readonly long _trimSteps;
    private int _freeInAll;
    private bool _outdated = true;

    /// <summary>Starts with every bay free and every average at zero.</summary>
    public Pricer(District district)
    {
        ArgumentNullException.ThrowIfNull(district);
        (District, _plan, _stepLength) = (district, PricingPlan.Of(district), district.Tariff.StepLength.Micrometres);
        _gaps = new GapMeter(_plan);
        _envelope = new Envelope(_plan.Order.Tree, _stepLength);
        _steering = new Steering(_plan.Order.Tree, _stepLength);
        if (district.Pricing.Policy == Policy.Harmonic)
            _harmonic = new HarmonicDraws(_plan.Order.Tree, new SeededRandom(~district.Seed));
        (_taken, _averageOfBay) = (new bool[district.Bays.Count], new int[district.Bays.Count]);
        _freeBays = [.. _plan.PointAt.Select(point => _plan.BaysAt[point])];
        (_isFixed, _freeInAll) = ([.. district.Bays.Select(bay => bay.FixedRate is not null)], _freeBays.Sum());
        int count = _freeBays.Length;
        _freeVertices = new int[count];
        (_averages, _leaders, _demand, _steered) = (new int[count], new int[count], new long[count], new long[count]);
        _trimSteps =
            district.Pricing.Policy == Policy.Trimmed
                ? district.Pricing.Trim.MinorUnits / district.Tariff.Step.MinorUnits
                : int.MaxValue;
    }

    /// <summary>The district that is priced.</summary>
    public District District { get; }

    private bool UsesDemand => District.Pricing.Policy is Policy.Trimmed or Policy.Demand;

    private bool Steers => District.Pricing.Policy is not (Policy.Demand or Policy.Flat) && _freeInAll > 0;

    /// <summary>Says whether a bay counts as taken. A closed bay does; a bay whose state is unknown does not.</summary>
    public void SetTaken(int bay, bool taken)
    {
        bool changesPrices = _taken[bay] != taken && !_isFixed[bay];
        _taken[bay] = taken;
        if (!changesPrices)
            return;
        (int point, int freed) = (District.PointOfBay[bay], taken ? -1 : 1);
        _freeInAll += freed;
        _freeBays[_plan.VertexOf[point]] += freed;
        _gaps.Change(point, freed);
        _outdated = true;
    }

    /// <summary>Sets a bay's average, in whole price steps, as <see cref="DemandAverages"/> gives it.</summary>
    public void SetAverage(int bay, int steps)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(steps, DemandAverages.MaxSteps);
        if (_averageOfBay[bay] == steps || _isFixed[bay])
            return;
        _averageOfBay[bay] = steps;

        // Bays at one point share a price, so they share the highest of their averages.
        int point = District.PointOfBay[bay];
        foreach (int twin in _plan.BaysOfPoint[point])
            steps = Math.Max(steps, _averageOfBay[twin]);
        _averages[_plan.VertexOf[point]] = steps;
        _outdated = true;
    }

    /// <summary>The hourly price of a bay under the tariff's ordinary base and max, or null if it is taken.</summary>
    public Rate? PriceOf(int bay)
    {
        Tariff tariff = District.Tariff;
        return StepsOf(bay) is not { } steps ? null
            : _isFixed[bay] ? District.Bays[bay].FixedRate
            : new Rate((int)Math.Min(tariff.Max.MinorUnits, tariff.Base.MinorUnits + (steps * tariff.Step.MinorUnits)));
    }

    /// <summary>A bay's rate in whole steps above the base, before the cap, or null if it is taken.</summary>
    public long? StepsOf(int bay)
    {
        if (_taken[bay] || _isFixed[bay])
            return _taken[bay] ? null : 0;
        if (_outdated)
            Reprice();
        int vertex = _plan.VertexOf[District.PointOfBay[bay]];
        return Math.Min(Branchless.Min(_steered[vertex], _demand[vertex] + _trimSteps), int.MaxValue);
    }

    /// <summary>Where a free bay's <see cref="StepsOf"/> comes from.</summary>
    internal RateParts PartsOf(int bay)
    {
        if (StepsOf(bay) is not { } steps || _isFixed[bay])
            return default;
        int vertex = _plan.VertexOf[District.PointOfBay[bay]];
        (long now, long average) = UsesDemand ? (DemandNow(District.PointOfBay[bay]), _averages[vertex]) : (0, 0);
        (long demand, long steered) = (_demand[vertex], _steered[vertex]);
        return new RateParts(now, average, demand - now - average, steered - demand, steps - steered);
    }

    /// <summary>A bay's gap, in unrounded price steps.</summary>
    internal double GapOf(int bay)
    {
        if (_isFixed[bay])
            return 0;
        int point = District.PointOfBay[bay];
        return (double)(_taken[bay] ? _gaps.GapOfTakenBay(point) : _gaps.GapOfFreeBay(point)) / _stepLength;
    }

    /// <summary>The point that a driver at <paramref name="point"/> is steered to, if there is any steering.</summary>
    public int? LeaderOf(int point)
    {
        if (_outdated)
            Reprice();
        return Steers ? _plan.PointAt[_leaders[_plan.VertexOf[point]]] : null;
    }

    /// <summary>Drops all that is remembered from the last repricing, so that the next starts from scratch.</summary>
    internal void Forget()
    {
        _gaps.Forget();
        _outdated = true;
    }

    private void Reprice()
    {
        _outdated = false;
        if (UsesDemand)
        {
            SetDemandRates();
            _envelope.Lower(_freeBays, _demand);
        }

        _demand.CopyTo(_steered, 0);
        if (Steers)
        {
            if (_harmonic is null)
                _plan.Order.Partition(_freeBays, _leaders);
            else
                _harmonic.Partition(_freeBays, _leaders);
            _steering.Raise(_leaders, _steered);
        }
    }

    /// <summary>Half the gap, to the nearest step.</summary>
    private long DemandNow(int point) => (_gaps.GapOfFreeBay(point) + _stepLength) / (2 * _stepLength);

    private void SetDemandRates()
    {
        // In the order of the points, which is how the gaps lie in memory.
        int count = 0;
        foreach (int vertex in _plan.VertexOf)
        {
            _freeVertices[count] = vertex;
            count += Branchless.Count(_freeBays[vertex] > 0);
        }

        foreach (int vertex in _freeVertices.AsSpan(0, count))
            _demand[vertex] = DemandNow(_plan.PointAt[vertex]) + _averages[vertex];
    }
}

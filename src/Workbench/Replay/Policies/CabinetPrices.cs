using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.Replay.Days;

namespace Kerbside.Workbench.Replay.Policies;

/// <summary>The pricing that cabinets run, with the tariff's schedule on top, and no MQTT in between.</summary>
internal sealed class CabinetPrices : IPriceBoard
{
    private readonly Day _day;
    private readonly Pricer _pricer;
    private readonly LocalLayer _localLayer;
    private readonly Owner[] _owners;
    private readonly Owner[] _ownerOfBay;
    private readonly bool _usesDemand;

    private CabinetPrices(Day day)
    {
        District district = day.District;
        _day = day;
        _pricer = new Pricer(district);
        _localLayer = new LocalLayer(district);
        _usesDemand = PolicyList.Of(district.Pricing.Policy).UsesDemand;
        _owners = [.. Enumerable.Range(0, district.Segments.Count).Select(index => new Owner(_pricer, index))];
        _ownerOfBay = new Owner[district.Bays.Count];
        foreach ((Segment segment, Owner owner) in district.Segments.Zip(_owners))
        {
            foreach (int bay in segment.Bays)
                _ownerOfBay[bay] = owner;
        }
    }

    /// <summary>Offers one of the library's policies to replays.</summary>
    public static ReplayPolicy Describe(PolicyDescriptor policy) =>
        new(policy.Name, policy.Summary, DependsOnSeed: policy.Steers, CreateBoard: day => new CabinetPrices(day))
        {
            DistrictPolicy = policy.Policy,
        };

    public void Tick(TimeSpan now)
    {
        if (!_usesDemand || now == TimeSpan.Zero)
            return;

        foreach (Owner owner in _owners)
            owner.Sample(now);
    }

    public void Park(TimeSpan now, Parking parking)
    {
        Owner owner = _ownerOfBay[parking.Bay];
        _pricer.SetTaken(parking.Bay, true);
        owner.Counter.Arrive(parking.Bay, _localLayer.SurchargeStepsOf(parking.Bay, new Rate((int)parking.Price)));
        owner.Publish(haveBaysChanged: true, now);
    }

    public void Leave(TimeSpan now, int bay)
    {
        Owner owner = _ownerOfBay[bay];
        _pricer.SetTaken(bay, false);
        owner.Counter.Depart(bay);
        owner.Publish(haveBaysChanged: true, now);
    }

    public void Post(TimeSpan now, double[] posted)
    {
        _localLayer.SetTime(_day.LocalTime(now), now);
        _localLayer.SetDiscount(_pricer.DiscountSteps);
        for (int bay = 0; bay < posted.Length; bay++)
        {
            Rate? price = _localLayer.Post(bay, _pricer.StepsOf(bay));
            posted[bay] = price?.MinorUnits ?? double.NaN;
        }
    }

    /// <summary>One cabinet. Its counts reach the pricer only when a real one's would reach its peers.</summary>
    private sealed class Owner(Pricer pricer, int index)
    {
        private readonly DemandAverages _averages = new(pricer.District.Segments[index].Bays);
        private readonly int[] _publishedAverages = new int[pricer.District.Segments[index].Bays.Length];

        public StayCounter Counter { get; } = new(pricer.District, pricer.District.Segments[index]);

        public void Sample(TimeSpan now)
        {
            _averages.Sample(pricer);
            Counter.Sample();

            bool haveAveragesChanged = false;
            for (int position = 0; position < _publishedAverages.Length; position++)
            {
                if (_publishedAverages[position] != _averages.StepsAt(position))
                    haveAveragesChanged = true;
                _publishedAverages[position] = _averages.StepsAt(position);
            }

            Publish(haveAveragesChanged, now);
        }

        public void Publish(bool haveBaysChanged, TimeSpan now)
        {
            Counter.Publish(haveBaysChanged, now);
            pricer.SetCounts(index, Counter.Published);
        }
    }
}

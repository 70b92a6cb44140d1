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
    private readonly ReplayedCabinet[] _owners;
    private readonly ReplayedCabinet[] _ownerOfBay;
    private readonly bool _usesDemand;

    private CabinetPrices(Day day)
    {
        District district = day.District;
        _day = day;
        _pricer = new Pricer(district);
        _localLayer = new LocalLayer(district);
        _usesDemand = PolicyList.Of(district.Pricing.Policy).UsesDemand;
        _owners = [.. Enumerable.Range(0, district.Segments.Count).Select(index => new ReplayedCabinet(_pricer, index))];
        _ownerOfBay = new ReplayedCabinet[district.Bays.Count];
        foreach ((Segment segment, ReplayedCabinet owner) in district.Segments.Zip(_owners))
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

        foreach (ReplayedCabinet owner in _owners)
            owner.Sample(now);
    }

    public void Park(TimeSpan now, Parking parking)
    {
        ReplayedCabinet owner = _ownerOfBay[parking.Bay];
        _pricer.SetTaken(parking.Bay, true);
        owner.Counter.Arrive(parking.Bay, _localLayer.SurchargeStepsOf(parking.Bay, new Rate((int)parking.Price)));
        owner.Publish(haveBaysChanged: true, now);
    }

    public void Leave(TimeSpan now, int bay)
    {
        ReplayedCabinet owner = _ownerOfBay[bay];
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
}

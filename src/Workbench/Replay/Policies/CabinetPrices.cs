using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Policies;

/// <summary>The pricing that cabinets run, with the tariff's schedule on top, and no MQTT in between.</summary>
internal sealed class CabinetPrices(Day day) : IPriceBoard
{
    private readonly Pricer _pricer = new(day.District);
    private readonly DemandAverages _averages = new(Enumerable.Range(0, day.District.Bays.Count));
    private readonly LocalLayer _localLayer = new(day.District);
    private readonly bool _usesAverages = PolicyList.Of(day.District.Pricing.Policy).UsesDemand;

    /// <summary>Offers one of the library's policies to replays.</summary>
    public static ReplayPolicy Describe(PolicyDescriptor policy) =>
        new(policy.Name, policy.Summary, DependsOnSeed: policy.Steers, CreateBoard: day => new CabinetPrices(day))
        {
            DistrictPolicy = policy.Policy,
        };

    public void Tick(TimeSpan now)
    {
        if (_usesAverages && now > TimeSpan.Zero)
            _averages.Sample(_pricer);
    }

    public void Park(int bay, Motorist motorist) => _pricer.SetTaken(bay, true);

    public void Leave(int bay) => _pricer.SetTaken(bay, false);

    public void Post(TimeSpan now, double[] posted)
    {
        _localLayer.SetTime(day.LocalTime(now), now);
        for (int bay = 0; bay < posted.Length; bay++)
        {
            Rate? price = _localLayer.Post(bay, _pricer.StepsOf(bay));
            posted[bay] = price?.MinorUnits ?? double.NaN;
        }
    }
}

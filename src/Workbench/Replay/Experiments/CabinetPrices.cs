using Kerbside.Domain.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>The pricing that cabinets run, with the tariff's schedule on top, and no MQTT in between.</summary>
internal sealed class CabinetPrices(DistrictFile file, Demand demand) : IPriceBoard
{
    private readonly Pricer _pricer = new(file.District);
    private readonly DemandAverages _averages = new(Enumerable.Range(0, file.District.Bays.Count));
    private readonly LocalLayer _local = new(file.District);

    public void Tick(TimeSpan now)
    {
        if (now > TimeSpan.Zero && PolicyList.Of(file.District.Pricing.Policy).UsesDemand)
            _averages.Sample(_pricer);
    }

    public void Park(int bay, Driver driver) => _pricer.SetTaken(bay, true);

    public void Leave(int bay) => _pricer.SetTaken(bay, false);

    public void Post(TimeSpan now, double[] posted)
    {
        _local.SetTime(file.LocalTime(demand.Start + now), now);
        for (int bay = 0; bay < posted.Length; bay++)
            posted[bay] = _local.Post(bay, _pricer.StepsOf(bay))?.MinorUnits ?? double.NaN;
    }
}

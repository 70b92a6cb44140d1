using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;

namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>What a motorist finds beside each bay. Where sensors are late, that is not always what has been posted.</summary>
internal sealed class Kerb(District district)
{
    private readonly LocalLayer _tariff = new(district);
    private readonly bool[] _hasCar = new bool[district.Bays.Count];

    /// <summary>Each bay's price, or NaN if it is not on offer.</summary>
    public double[] Posted { get; set; } = [.. district.Bays.Select(_ => double.NaN)];

    public int FreeBays { get; private set; } = district.Bays.Count;

    /// <summary>The price that motorists expect at this hour.</summary>
    public double UsualPrice => _tariff.Terms.IsPaid ? _tariff.Terms.Base.MinorUnits : 0;

    public void SetTime(DateTime local) => _tariff.SetTime(local, TimeSpan.Zero);

    public bool IsFree(int bay) => !_hasCar[bay];

    /// <summary>A motorist who is shown no price pays the least that the bay could cost, as at a real cabinet.</summary>
    public double PriceOf(int bay) => double.IsNaN(Posted[bay]) ? _tariff.LeastPrice(bay).MinorUnits : Posted[bay];

    public void Park(int bay)
    {
        _hasCar[bay] = true;
        FreeBays--;
    }

    public void Leave(int bay)
    {
        _hasCar[bay] = false;
        FreeBays++;
    }
}

using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;

namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>What a motorist finds beside each bay. Where sensors are late, that is not always what has been posted.</summary>
internal sealed class Kerb(District district)
{
    private readonly LocalLayer _tariff = new(district);
    private readonly LocalLayer _flat = new(UnderFlatPrice(district));
    private readonly bool[] _hasCar = new bool[district.Bays.Count];

    /// <summary>Each bay's price, or NaN if it is not on offer.</summary>
    public double[] Posted { get; set; } = [.. district.Bays.Select(_ => double.NaN)];

    public int FreeBays { get; private set; } = district.Bays.Count;

    public void SetTime(DateTime local)
    {
        _tariff.SetTime(local, TimeSpan.Zero);
        _flat.SetTime(local, TimeSpan.Zero);
    }

    public bool IsFree(int bay) => !_hasCar[bay];

    /// <summary>Over what the bay would cost at this hour under a flat price. It is negative for a discount.</summary>
    public double SurchargeOf(int bay) => PriceOf(bay) - _flat.LeastPrice(bay).MinorUnits;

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

    private static District UnderFlatPrice(District district)
    {
        District flat = district.With(district.Seed, district.Pricing with { Policy = Policy.Flat });
        return flat.Tariff.HasCabinetBands ? flat.With(flat.Tariff.WithoutCabinetBands()) : flat;
    }
}

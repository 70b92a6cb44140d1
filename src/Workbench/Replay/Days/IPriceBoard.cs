using Kerbside.Pricing.Prices;

namespace Kerbside.Workbench.Replay.Days;

/// <summary>A way of setting prices, as a replay drives it. It starts with every bay free.</summary>
internal interface IPriceBoard
{
    /// <summary>Called at the start, and then every <see cref="DemandAverages.Period"/>.</summary>
    void Tick(TimeSpan now);

    void Park(TimeSpan now, Parking parking);

    void Leave(TimeSpan now, int bay);

    /// <summary>Gives every bay its price now, or NaN if it is not on offer.</summary>
    void Post(TimeSpan now, double[] posted);
}

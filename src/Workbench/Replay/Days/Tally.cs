using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Days;

/// <summary>Sums over some motorists who parked.</summary>
internal readonly record struct Tally(long Motorists, double WalkMetres, double CruiseMetres, double Prices)
{
    public double MeanWalkMetres => WalkMetres / Math.Max(1, Motorists);

    public double MeanCruiseMetres => CruiseMetres / Math.Max(1, Motorists);

    public double MeanSecondsLost => TimeLost.Seconds(MeanWalkMetres, MeanCruiseMetres);

    public double MeanPrice => Prices / Math.Max(1, Motorists);

    public static Tally Of(Parking parking) => new(1, parking.Choice.WalkMetres, parking.Choice.CruiseMetres, parking.Price);

    public Tally Plus(Tally other) =>
        new(Motorists + other.Motorists, WalkMetres + other.WalkMetres, CruiseMetres + other.CruiseMetres, Prices + other.Prices);
}

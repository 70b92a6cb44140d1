namespace Kerbside.Pricing.Districts;

/// <summary>A length, held in whole micrometres so that sums and comparisons are exact.</summary>
public readonly record struct Metres
{
    private const double MicrometresPerMetre = 1e6;

    /// <summary>Rounds <paramref name="value"/> metres to the micrometre.</summary>
    public Metres(double value) => Micrometres = (long)Math.Round(value * MicrometresPerMetre);

    /// <summary>The length in metres.</summary>
    public double Value => Micrometres / MicrometresPerMetre;

    internal long Micrometres { get; }
}

namespace Kerbside.Pricing.Districts;

/// <summary>A length, held in whole micrometres so that sums and comparisons are exact.</summary>
public readonly record struct Metres
{
    /// <summary>Rounds <paramref name="value"/> metres to the micrometre.</summary>
    public Metres(double value) => Micrometres = (long)Math.Round(value * 1e6);

    /// <summary>The length in metres.</summary>
    public double Value => Micrometres / 1e6;

    internal long Micrometres { get; init; }
}

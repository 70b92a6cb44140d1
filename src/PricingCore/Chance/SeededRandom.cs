namespace Kerbside.Pricing.Chance;

/// <summary>SplitMix64. A seed gives the same numbers on every processor and in every release.</summary>
/// <param name="seed">Any value.</param>
public sealed class SeededRandom(long seed)
{
    // 2⁶⁴ over the golden ratio.
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private const int FractionBits = 52;

    private ulong _state = (ulong)seed;

    /// <summary>A second generator for a seed, whose numbers are unrelated to those that the constructor's gives.</summary>
    public static SeededRandom Scrambled(long seed) => new((long)Mix((ulong)seed));

    /// <summary>A uniform draw strictly between 0 and 1.</summary>
    public double NextDouble()
    {
        ulong fraction = NextBits() >> (64 - FractionBits);
        return (fraction + 0.5) / (1L << FractionBits);
    }

    /// <summary>A uniform draw from 0 to <paramref name="count"/> − 1.</summary>
    public int NextIndex(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return (int)Math.BigMul(NextBits(), (ulong)count, out _);
    }

    /// <summary>A draw from the exponential distribution whose mean is 1.</summary>
    public double NextExponential() => -PortableMath.Log(NextDouble());

    /// <summary>An index drawn in proportion to its weight, or −1 if no weight is positive.</summary>
    public int NextWeighted(ReadOnlySpan<double> weights)
    {
        double total = 0;
        foreach (double weight in weights)
            total += Math.Max(0, weight);

        double left = NextDouble() * total;
        int chosen = -1;
        for (int i = 0; i < weights.Length && left >= 0; i++)
        {
            if (weights[i] <= 0)
                continue;

            // If rounding leaves something over at the end, the last positive weight has it.
            chosen = i;
            left -= weights[i];
        }

        return chosen;
    }

    internal ulong NextBits()
    {
        _state += Increment;
        return Mix(_state);
    }

    /// <summary>Scrambles the bits of a value, one to one.</summary>
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}

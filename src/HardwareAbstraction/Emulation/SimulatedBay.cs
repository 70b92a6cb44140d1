namespace Kerbside.Hardware.Emulation;

/// <summary>The street side of one sensor: whether a car is there, and the noise in its readings.</summary>
internal sealed class SimulatedBay
{
    // A linear congruential generator, whose low bits are the least random.
    private const uint Multiplier = 1664525;
    private const uint Increment = 1013904223;
    private const int DiscardedBits = 16;

    private volatile bool _hasCar;
    private uint _randomState = 1;

    public bool HasCar
    {
        get => _hasCar;
        set => _hasCar = value;
    }

    /// <summary>A repeatable draw from 0 to <paramref name="count"/> − 1.</summary>
    public int NextRandom(int count)
    {
        _randomState = (_randomState * Multiplier) + Increment;
        return (int)((_randomState >> DiscardedBits) % count);
    }

    public bool OneTimeIn(int times) => NextRandom(times) == 0;
}

namespace Kerbside.Hardware.Wiring;

/// <summary>Where a chip answers: a bus, an address, and perhaps a channel of a TCA9548A in between.</summary>
internal sealed record I2cPlace(int Bus, int Address, MuxChannel? Mux = null)
{
    public override string ToString() =>
        $"i2c-{Bus} 0x{Address:x2}" + (Mux is { } mux ? $" behind 0x{mux.Address:x2} channel {mux.Channel}" : "");
}

internal readonly record struct MuxChannel(int Address, int Channel)
{
    public const string Part = "TCA9548A";
}

namespace Kerbside.Hardware.Buses;

/// <summary>Where a chip answers: a bus, an address, and perhaps a channel of a TCA9548A in between.</summary>
internal sealed record I2cPlace(int Bus, int Address, MuxChannel? Mux = null)
{
    /// <summary>Where the multiplexer in front of it answers, if there is one.</summary>
    public I2cPlace? MuxPlace => Mux is { } mux ? new I2cPlace(Bus, mux.Address) : null;

    /// <summary>Two chips may share an address only on different channels: one on the bus itself hears every channel.</summary>
    public bool ClashesWith(I2cPlace other)
    {
        if (Bus != other.Bus || Address != other.Address)
            return false;
        return Mux is null || other.Mux is null || Mux == other.Mux;
    }

    public override string ToString()
    {
        string onBus = $"i2c-{Bus} 0x{Address:x2}";
        if (Mux is not { } mux)
            return onBus;
        return $"{onBus} behind 0x{mux.Address:x2} channel {mux.Channel}";
    }
}

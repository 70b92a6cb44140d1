namespace Kerbside.Hardware.Config;

/// <summary>A kind of I2C chip, and the addresses that it can be given.</summary>
internal sealed record I2cChipType(string Part, int DefaultAddress, int LowestAddress, int HighestAddress)
{
    /// <summary>Whether several tables of a config may name the same chip, as the bays on one expander do.</summary>
    public bool IsShared { get; init; }

    public static I2cChipType WithFixedAddress(string part, int address) => new(part, address, address, address);
}

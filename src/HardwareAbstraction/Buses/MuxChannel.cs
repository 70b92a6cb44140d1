namespace Kerbside.Hardware.Buses;

/// <summary>One channel of the I2C multiplexer at an address.</summary>
internal readonly record struct MuxChannel(int Address, int Channel)
{
    public const string Part = "TCA9548A";
}

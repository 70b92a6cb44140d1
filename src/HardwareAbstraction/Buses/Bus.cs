namespace Kerbside.Hardware.Buses;

/// <summary>
/// A way to reach devices that only one thread may use at a time. Devices whose buses are equal are polled by the same
/// thread, so a bus that blocks holds up no other.
/// </summary>
/// <param name="Name">As a fault names it.</param>
/// <param name="RestartAfter">How long it may be stuck before the daemon should be restarted.</param>
/// <param name="BlockedRemedy">What a technician should try when it is blocked.</param>
internal sealed record Bus(string Name, TimeSpan RestartAfter, string BlockedRemedy)
{
    private const string BlockedWireRemedy = "look for a short or a chip holding SDA low; cycle the cabinet's power";

    /// <summary>The board's own header.</summary>
    public static Bus Gpio { get; } = new("GPIO", TimeSpan.FromSeconds(3), BlockedWireRemedy);

    // A restart does not free a jammed I2C bus, and would take the sound buses down too. So it is a last resort.
    public static Bus I2c(int number) => new($"i2c-{number}", TimeSpan.FromMinutes(15), BlockedWireRemedy);
}

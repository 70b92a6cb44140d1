namespace Kerbside.Hardware.Polling;

/// <summary>A sensor chip or a display, as its bus's thread sees it.</summary>
internal interface IPolledDevice : IDisposable
{
    /// <summary>Does what is due. Never throws for a fault of the hardware.</summary>
    void Poll(TimeSpan now);

    /// <summary>Makes the next poll try the chip, whatever its back-off or timer says.</summary>
    void Recheck();
}

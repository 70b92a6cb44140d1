namespace Kerbside.Hardware.Sensors;

/// <summary>
/// The driver of a chip that senses one or more bays. Constructing it sets the chip up; disposing it never throws.
/// </summary>
internal interface ISensorDriver : IDisposable
{
    /// <summary>
    /// Gives each of its bays a new sample, if the chip has one. It never waits for one, and throws on a fault.
    /// </summary>
    void Read(TimeSpan now);
}

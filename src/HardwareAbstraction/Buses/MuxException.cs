namespace Kerbside.Hardware.Buses;

/// <summary>The multiplexer in front of a chip did not answer, so the chip itself may be sound.</summary>
internal sealed class MuxException(I2cPlace place, IOException cause) : IOException(cause.Message, cause)
{
    public I2cPlace Place => place;
}

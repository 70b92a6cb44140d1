using Kerbside.Hardware.Sensors;

namespace Kerbside.Tests.Hardware.ExampleParts;

internal sealed class SerialLoopDriver(Stream line, BayTracker bay) : ISensorDriver
{
    public const int NothingWaiting = -1;

    public void Read(TimeSpan now)
    {
        int character = line.ReadByte();
        if (character == NothingWaiting)
            return;
        if (character is 'T' or 'F')
            bay.Add(Sample.Valid(isTaken: character == 'T', character), now);
        else
            bay.Add(Sample.Invalid(character), now);
    }

    public void Dispose() { }
}

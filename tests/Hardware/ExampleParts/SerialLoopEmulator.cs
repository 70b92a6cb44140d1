using Kerbside.Domain.Boards;
using Kerbside.Hardware.Emulation;

namespace Kerbside.Tests.Hardware.ExampleParts;

/// <summary>The detector as the stream that its driver reads.</summary>
internal sealed class SerialLoopEmulator(SimulatedBay bay) : MemoryStream, ISensorEmulator
{
    private volatile bool _isUnplugged;
    private bool? _reportedCar;

    public void Inject(InjectedFault fault) => _isUnplugged = fault == InjectedFault.Absent;

    public override int ReadByte()
    {
        if (_isUnplugged)
            throw new IOException("No such device");
        bool hasCar = bay.HasCar;
        if (hasCar == _reportedCar)
            return SerialLoopDriver.NothingWaiting;
        _reportedCar = hasCar;
        return hasCar ? 'T' : 'F';
    }
}

using System.Text;
using Kerbside.Domain.Boards;
using Kerbside.Hardware.Emulation;
using Kerbside.Hardware.Messages;

namespace Kerbside.Tests.Hardware.ExampleParts;

internal sealed class MqttPuckEmulator(SimulatedBay bay, string topic) : IPublishingEmulator
{
    private static readonly TimeSpan HeartbeatEvery = TimeSpan.FromHours(8);

    private volatile bool _isBatteryFlat;
    private bool? _reportedCar;
    private TimeSpan _reportedAt;

    public void Inject(InjectedFault fault) => _isBatteryFlat = fault == InjectedFault.Absent;

    public SensorMessage? Publish(TimeSpan now)
    {
        bool hasCar = bay.HasCar;
        bool isDue = hasCar != _reportedCar || now - _reportedAt >= HeartbeatEvery;
        if (_isBatteryFlat || !isDue)
            return null;

        _reportedCar = hasCar;
        _reportedAt = now;
        byte[] payload = Encoding.ASCII.GetBytes(hasCar ? "1" : "0");
        return new SensorMessage(topic, payload, IsRetained: false);
    }
}

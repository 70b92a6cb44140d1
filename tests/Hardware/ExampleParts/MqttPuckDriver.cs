using Kerbside.Hardware.Messages;
using Kerbside.Hardware.Sensors;

namespace Kerbside.Tests.Hardware.ExampleParts;

internal sealed class MqttPuckDriver(MessageInbox inbox, BayTracker bay) : ISensorDriver
{
    public void Read(TimeSpan now)
    {
        while (inbox.TryTake(out SensorMessage? message))
        {
            // A retained message may be of any age.
            if (!message.IsRetained)
                bay.Add(Decode(message.Payload.Span), now);
        }
    }

    public void Dispose() { }

    private static Sample Decode(ReadOnlySpan<byte> payload)
    {
        if (payload.SequenceEqual("1"u8))
            return Sample.Valid(isTaken: true, raw: 1);
        if (payload.SequenceEqual("0"u8))
            return Sample.Valid(isTaken: false, raw: 0);
        return Sample.Invalid(raw: -1);
    }
}

namespace Kerbside.Hardware.Messages;

/// <summary>An MQTT message from a sensor.</summary>
internal sealed record SensorMessage(string Topic, ReadOnlyMemory<byte> Payload, bool IsRetained);

using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Payloads;

/// <summary>The JSON on the wire. Both programs write and read every payload through this, so each key is spelled once.</summary>
public static class Payload
{
    /// <summary>Writes and reads the records of <see cref="PayloadContext"/>.</summary>
    public static JsonFormat Json { get; } = new(PayloadContext.Default);
}

using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Payloads;

/// <summary>The JSON on the wire. Both programs write and read every payload through this, so each key is spelled once.</summary>
public static class Payload
{
    /// <summary>Writes and reads the records of <see cref="PayloadContext"/>.</summary>
    public static JsonFormat Json { get; } = new(PayloadContext.Default);

    /// <summary>Reads a payload that is to be passed on whole. Null unless it is a sound JSON object.</summary>
    public static Received<TExcerpt>? Receive<TExcerpt>(byte[] utf8)
        where TExcerpt : class
    {
        if (JsonObjects.Parse(utf8) is not { } whole)
            return null;

        TExcerpt? excerpt = Json.Read<TExcerpt>(whole);
        return excerpt is null ? null : new Received<TExcerpt>(whole, excerpt);
    }
}

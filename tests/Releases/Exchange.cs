using System.Text.Json.Nodes;

namespace Kerbside.Tests.Releases;

/// <summary>A request, and the answer that a release gave to it.</summary>
internal sealed record Exchange(string Command, string Request, JsonNode Reply)
{
    public static Exchange Parse(string line)
    {
        JsonNode json = JsonNode.Parse(line)!;
        return new Exchange((string)json["command"]!, json["request"]!.ToJsonString(), json["reply"]!);
    }

    /// <summary>The request as it is to be sent. A time in it is stored as a word, so that it never passes.</summary>
    public string RequestAt(DateTimeOffset now)
    {
        DateTimeOffset later = now.ToUniversalTime().AddHours(1);
        return Request
            .Replace("\"IN_AN_HOUR_AS_MILLISECONDS\"", $"{later.ToUnixTimeMilliseconds()}")
            .Replace("IN_AN_HOUR", $"{later:s}Z");
    }
}

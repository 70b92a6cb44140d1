using System.Text.Json;
using System.Text.Json.Serialization;
using Kerbside.Protocol.Excerpts;

namespace Kerbside.Workbench.Fleet.Requests;

/// <summary>What came of asking one of several cabinets, as <c>ask --json</c> gives it.</summary>
/// <param name="Cabinet">Its id.</param>
/// <param name="Response">As it came, or null if none did.</param>
/// <param name="Error">Why none came, or why the command did not run.</param>
internal sealed record CabinetAnswer(string Cabinet, JsonElement? Response, string? Error)
{
    [JsonIgnore]
    public ResponseExcerpt? Excerpt { get; init; }
}

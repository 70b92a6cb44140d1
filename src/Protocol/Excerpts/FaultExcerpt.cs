using System.Text.Json.Serialization;
using Kerbside.Domain.Boards;
using Kerbside.Protocol.Reports;
using Kerbside.Protocol.Serialization;

namespace Kerbside.Protocol.Excerpts;

/// <summary>
/// What an onlooker needs of a <see cref="FaultPayload"/>. A field that is missing or of the wrong kind is null.
/// </summary>
/// <param name="Part">What has the fault.</param>
/// <param name="Address">Where that part is.</param>
/// <param name="Problem">What it does wrong.</param>
/// <param name="Bay">The one bay that it affects, if there is just one.</param>
public sealed record FaultExcerpt(
    [property: JsonConverter(typeof(LenientConverter<string>))] string? Part = null,
    [property: JsonConverter(typeof(LenientConverter<string>))] string? Address = null,
    [property: JsonConverter(typeof(LenientConverter<string>))] string? Problem = null,
    [property: JsonConverter(typeof(LenientConverter<string>))] string? Bay = null
)
{
    /// <summary>As much of the fault as was read, with no remedy.</summary>
    public Fault ToFault() => new(Part ?? "", Address ?? "", Problem ?? "", Remedy: "", Bay);
}

using System.Text.Json.Serialization;
using Kerbside.Domain.Boards;

namespace Kerbside.Protocol.Reports;

/// <summary>A <see cref="Fault"/> as it is sent.</summary>
/// <param name="Part">What has the fault.</param>
/// <param name="Address">Where that part is.</param>
/// <param name="Problem">What it does wrong.</param>
/// <param name="Remedy">What to try.</param>
/// <param name="Bay">The one bay that it affects, if there is just one.</param>
public sealed record FaultPayload(
    string Part,
    string Address,
    string Problem,
    [property: JsonPropertyName("try")] string Remedy,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Bay = null
)
{
    /// <summary>The payload for a fault.</summary>
    public static FaultPayload From(Fault fault) => new(fault.Part, fault.Address, fault.Problem, fault.Remedy, fault.Bay);

    /// <summary>The fault that was sent.</summary>
    public Fault ToFault() => new(Part, Address, Problem, Remedy, Bay);
}

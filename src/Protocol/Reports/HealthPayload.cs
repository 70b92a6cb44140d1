using System.Diagnostics.CodeAnalysis;

namespace Kerbside.Protocol.Reports;

/// <summary>What a cabinet retains on <c>health</c>.</summary>
public sealed record HealthPayload : Health
{
    /// <summary>For reading one.</summary>
    public HealthPayload() { }

    /// <summary>For writing one.</summary>
    [SetsRequiredMembers]
    public HealthPayload(Health health)
        : base(health) { }

    /// <summary>
    /// When it was sent, in epoch milliseconds, if the clock is trusted. A broker can retain "online" for a cabinet that has
    /// died, and this is how an onlooker can tell.
    /// </summary>
    public long? Time { get; init; }
}

namespace Kerbside.Protocol;

/// <summary>A topic filter to listen to.</summary>
/// <param name="Filter">It may hold wildcards.</param>
/// <param name="AtLeastOnce">QoS 1. Under MQTT 5 it also shows which live messages were sent as retained.</param>
public sealed record Subscription(string Filter, bool AtLeastOnce = false)
{
    /// <summary>Whether a refusal is no fault, because the broker of an earlier release does not know the topic.</summary>
    public bool IsOptional { get; init; }
}

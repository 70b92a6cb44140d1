using Kerbside.Pricing.Districts;

namespace Kerbside.Pricing.Policies;

/// <summary>The one list of the library's policies. Every member of <see cref="Policy"/> has exactly one descriptor.</summary>
public static class PolicyList
{
    /// <summary>Every policy, in the order for a comparison, which begins with the flat price.</summary>
    public static IReadOnlyList<PolicyDescriptor> All { get; } =
    [
        FlatPolicy.Descriptor,
        DemandPolicy.Descriptor,
        TreeMatchPolicy.Descriptor,
        TrimmedPolicy.Descriptor,
        HarmonicPolicy.Descriptor,
        AdaptivePolicy.Descriptor,
    ];

    /// <summary>The descriptor of a policy.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a member of <see cref="Policy"/>.</exception>
    public static PolicyDescriptor Of(Policy policy)
    {
        PolicyDescriptor? found = All.FirstOrDefault(descriptor => descriptor.Policy == policy);
        if (found is null)
            throw new ArgumentOutOfRangeException(nameof(policy), policy, "The policy has no descriptor.");
        return found;
    }

    /// <summary>The policy with this name, in any case and with any spaces round it, or null.</summary>
    public static PolicyDescriptor? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return PolicyNames.Find(name) is { } policy ? Of(policy) : null;
    }
}

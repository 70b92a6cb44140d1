using Kerbside.Pricing.Districts;

namespace Kerbside.Pricing.Policies;

/// <summary>The one list of the library's policies. Every member of <see cref="Policy"/> has exactly one descriptor.</summary>
public static class PolicyList
{
    /// <summary>Every policy, in the order for a comparison, which begins with the flat price.</summary>
    public static IReadOnlyList<PolicyDescriptor> All { get; } =
    [
        new(Policy.Flat, "One price everywhere: what most streets have."),
        new(Policy.Demand, "A bay costs more where free bays are scarce.") { UsesDemand = true },
        new(Policy.TreeMatch, "Prices only steer drivers, so that one displaced driver does not displace a chain of others.")
        {
            Steers = true,
        },
        new(Policy.Trimmed, "Kerbside's default: the demand price, plus a small amount of steering.")
        {
            UsesDemand = true,
            Steers = true,
        },
        new(Policy.Harmonic, "Steers a driver to where a random walk would first meet a free bay.") { Steers = true },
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

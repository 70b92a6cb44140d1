namespace Kerbside.Pricing.Districts;

/// <summary>Policies as files and flags spell them. A name follows from its member of <see cref="Policy"/>.</summary>
internal static class PolicyNames
{
    public static string Of(Policy policy) => policy.ToString().ToLowerInvariant();

    public static Policy? Find(string name)
    {
        foreach (Policy policy in Enum.GetValues<Policy>())
        {
            if (Of(policy).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
                return policy;
        }

        return null;
    }

    public static string FaultOfUnknown(string name)
    {
        IEnumerable<string> known = Enum.GetValues<Policy>().Select(Of);
        return $"unknown policy '{name}'; choose from {string.Join(", ", known)}";
    }
}

namespace Kerbside.Pricing.Districts;

/// <summary>Policies as files and flags spell them.</summary>
internal static class PolicyNames
{
    public static IEnumerable<string> All => Enum.GetValues<Policy>().Select(Name);

    public static string Name(this Policy policy) => policy.ToString().ToLowerInvariant();

    public static Policy? Find(string name) =>
        Enum.GetValues<Policy>()
            .Cast<Policy?>()
            .FirstOrDefault(policy => policy!.Value.Name().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    public static string Unknown(string name, IEnumerable<string> known) =>
        $"unknown policy '{name}'; choose from {string.Join(", ", known)}";
}

using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;

namespace Kerbside.Workbench.Replay.Policies;

/// <summary>
/// The one list of what a replay can compare. Each of the library's policies is here by itself; a way of setting prices that
/// cabinets cannot run needs a line in <see cref="All"/>.
/// </summary>
internal static class ReplayPolicies
{
    private static readonly ReplayPolicy[] OfLibrary = [.. PolicyList.All.Select(CabinetPrices.Describe)];

    /// <summary>What every other is measured against.</summary>
    public static ReplayPolicy Flat { get; } = Of(Policy.Flat);

    /// <summary>What a new district runs.</summary>
    public static ReplayPolicy Default { get; } = Of(Policy.Adaptive);

    /// <summary>In the order of a comparison: what streets have today, what cabinets offer, and then the paper.</summary>
    public static IReadOnlyList<ReplayPolicy> All { get; } =
    [
        Flat,
        SfparkPrices.Descriptor,
        .. OfLibrary.Where(policy => policy != Flat),
        GroveMatchPrices.Descriptor,
    ];

    public static string Names => string.Join(", ", All.Select(policy => policy.Name));

    /// <summary>The policy with this name, in any case, or null.</summary>
    public static ReplayPolicy? Find(string name)
    {
        string lowerCase = name.ToLowerInvariant();
        return All.FirstOrDefault(policy => policy.Name == lowerCase);
    }

    public static ReplayPolicy Of(Policy policy) => OfLibrary.Single(listed => listed.DistrictPolicy == policy);
}

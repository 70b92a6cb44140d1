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

    /// <summary>The rates that a district file's bands announce for each cabinet, with no live price on top.</summary>
    public static ReplayPolicy Schedule { get; } = Flat with
    {
        Name = "schedule",
        Summary = "Each block has announced rates for its days and hours, and no price moves with a car.",
    };

    /// <summary>In the order of a comparison: what streets have today, what cabinets offer, and then the paper.</summary>
    public static IReadOnlyList<ReplayPolicy> All { get; } =
    [
        Flat,
        Schedule,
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

    /// <summary>What a district's cabinets run.</summary>
    public static ReplayPolicy Of(District district) =>
        district is { Pricing.Policy: Policy.Flat, Tariff.HasCabinetBands: true } ? Schedule : Of(district.Pricing.Policy);

    public static ReplayPolicy Of(Policy policy) => OfLibrary.Single(listed => listed.DistrictPolicy == policy);
}

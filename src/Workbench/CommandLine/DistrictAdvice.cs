using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;

namespace Kerbside.Workbench.CommandLine;

/// <summary>What is worth saying about a district that is valid, but may not do what its author meant.</summary>
internal static class DistrictAdvice
{
    private const int MostWarnings = 5;

    public static void Give(District district, string path, Terminal terminal)
    {
        foreach (string warning in district.Warnings.Take(MostWarnings))
            terminal.Remark($"{path}: {warning}");
        if (district.Warnings.Count > MostWarnings)
            terminal.Remark($"{path}: {Wording.Count(district.Warnings.Count - MostWarnings, "more value")} passed over");

        PolicyDescriptor policy = PolicyList.Of(district.Pricing.Policy);
        bool boundsAnnouncedRates = district.Tariff.HasCabinetBands;
        if (district.Tariff.Min is not null && !boundsAnnouncedRates && !policy.Balances(district.Tariff))
            terminal.Remark($"{path}: tariff.min lowers no price under {policy.Name}; it needs the policy adaptive");
    }
}

using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Publishing;

/// <summary>Names the cabinets that would not follow a plan because they run release 0.1.0, or may do so.</summary>
internal static class FirstReleaseWarnings
{
    public static IEnumerable<string> Of(PublishPlan plan, IReadOnlyList<CabinetView> heard)
    {
        District district = plan.File!.District;
        string[] newKeys = [.. NewKeysOf(district)];
        string refusal = $"release 0.1.0 refuses a file with {string.Join(", ", newKeys)}";

        string[] old = [.. heard.Where(cabinet => cabinet.RunsFirstRelease).Select(cabinet => cabinet.Id)];
        if (old.Length > 0 && newKeys.Length > 0)
            yield return $"{refusal}. First upgrade {List(old)}.";
        else if (old.Length > 0 && plan.At is not null)
            yield return $"release 0.1.0 takes no scheduled file. Upgrade {List(old)}, or publish it again at that time.";

        // A district whose file has a new key already has left that release behind.
        bool isFirstNewKey = newKeys.Length > 0 && plan.Replaced is { } inForce && !NewKeysOf(inForce.District).Any();
        IEnumerable<string> known = heard.Where(cabinet => cabinet.Version is not null).Select(cabinet => cabinet.Id);
        string[] unknown = [.. district.Segments.Select(segment => segment.Cabinet).Except(known)];
        if (isFirstNewKey && unknown.Length > 0)
            yield return $"the version of {List(unknown)} is not known, and {refusal}.";
    }

    private static IEnumerable<string> NewKeysOf(District district)
    {
        if (district.Pricing.Policy == Policy.Adaptive)
            yield return "the policy adaptive";
        if (district.Tariff.Min is not null)
            yield return "tariff.min";
        if (district.Tariff.MaxStay is not null)
            yield return "tariff.maxStayMinutes";
        if (district.Tariff.HasCabinetBands)
            yield return "tariff.bands[].cabinets";
    }

    private static string List(string[] cabinets) => Wording.List(cabinets.Order(CabinetView.IdOrder));
}

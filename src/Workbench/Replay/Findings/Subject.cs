using Kerbside.Domain.Bays;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Workbench.Replay.Findings;

/// <summary>Says what an experiment replays.</summary>
internal static class Subject
{
    public static string Of(Experiment experiment)
    {
        string demand = experiment.Scenario.Description;
        if (experiment.Load != 1)
            demand += $", with {experiment.Load} times the drivers";
        if (experiment.OtherTraffic > 0)
            demand += $", amid other drivers who fill {Percent(experiment.OtherTraffic)} of the bays";

        var currency = Currency.Of(experiment.Tariff.Currency);
        return string.Join("; ", [Place(experiment), demand, .. Clauses(experiment.Assumptions, currency)]);
    }

    /// <summary>What a policy does, and within which prices.</summary>
    public static string OfProposal(Tariff tariff, ReplayPolicy policy)
    {
        string meaning = $"The policy is “{policy.Name}”. {policy.Summary}";
        if (PolicyList.Find(policy.Name) is not { } ofCabinets)
            return meaning;

        var currency = Currency.Of(tariff.Currency);
        string limits = $"The ordinary base is {currency.Format(tariff.Base.MinorUnits)} an hour, and the most is "
            + $"{currency.Format(tariff.Max.MinorUnits)}.";
        if (!ofCabinets.Balances(tariff))
            return $"{meaning} {limits} Prices never fall below the base.";
        return $"{meaning} {limits} To balance the rises, prices may fall to {currency.Format(tariff.Min!.Value.MinorUnits)}.";
    }

    private static string Place(Experiment experiment)
    {
        if (experiment.File?.District is { } district)
            return $"District {district.Id}, {Wording.Count(district.Bays.Count, "bay")}";
        if (experiment.Scenario.IsCascade)
            return $"Made-up trees of the shape “{EnumNames.Of(experiment.Shape)}”";
        return "Made-up districts";
    }

    private static IEnumerable<string> Clauses(Assumptions assumptions, Currency currency)
    {
        if (assumptions.GuidedShare == 1)
            yield return "every driver sees every price before choosing";
        else
            yield return $"{Percent(assumptions.GuidedShare)} of drivers are guided, and the rest cruise";

        if (assumptions.IgnoringShare > 0)
            yield return $"{Percent(assumptions.IgnoringShare)} of drivers ignore prices";
        if (assumptions.TimeWorth is { } worth)
            yield return $"an hour of a driver's time is worth {Describe(worth, currency)}";
        if (assumptions.ChoosesAhead > TimeSpan.Zero)
            yield return $"drivers choose {assumptions.ChoosesAhead.TotalSeconds} seconds ahead";
        if (assumptions.SensorDelay > TimeSpan.Zero)
            yield return $"sensors are {assumptions.SensorDelay.TotalSeconds} seconds late";
    }

    private static string Describe(TimeWorth worth, Currency currency)
    {
        string least = currency.Format((long)Math.Round(worth.Least));
        return worth.Least == worth.Most ? least : $"from {least} to {currency.Format((long)Math.Round(worth.Most))}";
    }

    private static string Percent(double share) => $"{100 * share:0.#}%";
}

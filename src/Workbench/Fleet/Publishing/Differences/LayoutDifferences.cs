using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;

namespace Kerbside.Workbench.Fleet.Publishing.Differences;

/// <summary>Says how two district files differ in their bays, cabinets and streets.</summary>
internal sealed class LayoutDifferences(DistrictFile before, DistrictFile after, TariffDifferences tariffs)
{
    private const int MostCabinetsListed = 12;

    private readonly Dictionary<string, Bay> _old = before.District.Bays.ToDictionary(bay => bay.Id);
    private readonly Dictionary<string, Bay> _new = after.District.Bays.ToDictionary(bay => bay.Id);

    private IEnumerable<(Bay Was, Bay Is)> Kept =>
        _new.Values.Where(bay => _old.ContainsKey(bay.Id)).Select(bay => (_old[bay.Id], bay));

    public IEnumerable<string> Lines() => Bays().Concat(Cabinets()).Concat(Streets()).OfType<string>();

    private static string? Counted(IEnumerable<string> ids, string noun, string what)
    {
        string[] all = [.. ids];
        return all.Length == 0 ? null : $"{Wording.Count(all.Length, noun)} {what}: {Wording.List(all)}";
    }

    private static string? Edits<T>(IEnumerable<T> oldItems, IEnumerable<T> newItems, string noun, string plural)
    {
        int count = Math.Max(oldItems.Except(newItems).Count(), newItems.Except(oldItems).Count());
        return count == 0 ? null : $"{Wording.Count(count, noun, plural)} added, removed or changed";
    }

    private IEnumerable<string?> Bays()
    {
        IEnumerable<(string Bay, string Change)> changes = Kept.SelectMany(RuleChangesOf, (bay, change) => (bay.Is.Id, change));
        foreach (IGrouping<string, string> bays in changes.GroupBy(each => each.Change, each => each.Bay))
            yield return $"{bays.Key} in {Wording.Count(bays.Count(), "bay")}: {Wording.List(bays)}";

        yield return Counted(_new.Keys.Except(_old.Keys), "bay", "added");
        yield return Counted(_old.Keys.Except(_new.Keys), "bay", "removed");
        yield return Counted(ChangedIn(bay => (bay.At, bay.Lon, bay.Lat)), "bay", "moved");
        yield return Counted(ChangedIn(bay => (bay.Label, bay.Street)), "bay", "given another painted number or street");
    }

    private IEnumerable<string> RuleChangesOf((Bay Was, Bay Is) bay)
    {
        string? rate = tariffs.Money("fixed rate", bay.Was.FixedRate, bay.Is.FixedRate);
        string? stay = TariffDifferences.LongestStay(bay.Was.MaxStay, bay.Is.MaxStay);
        return new[] { rate, stay }.OfType<string>();
    }

    private IEnumerable<string> ChangedIn<T>(Func<Bay, T> facts) =>
        Kept.Where(bay => !Equals(facts(bay.Was), facts(bay.Is))).Select(bay => bay.Is.Id);

    private IEnumerable<string?> Cabinets()
    {
        yield return Counted(after.Cabinets.Except(before.Cabinets), "cabinet", "added, to be provisioned and wired");
        yield return Counted(before.Cabinets.Except(after.Cabinets), "cabinet", "removed, and charging until switched off");

        string[] rewired = [.. after.Cabinets.Intersect(before.Cabinets).Select(DescribeWiring).OfType<string>()];
        foreach (string line in rewired.Take(MostCabinetsListed))
            yield return line;
        if (rewired.Length > MostCabinetsListed)
            yield return $"the wiring no longer fits at {Wording.Count(rewired.Length - MostCabinetsListed, "more cabinet")}";
    }

    /// <summary>A cabinet's config wires each sensor to a bay by its id.</summary>
    private string? DescribeWiring(string cabinet)
    {
        string[] lost = [.. before.BaysOf(cabinet).Except(after.BaysOf(cabinet))];
        string[] gained = [.. after.BaysOf(cabinet).Except(before.BaysOf(cabinet))];
        List<string> misfits = [];
        if (lost.Length > 0)
            misfits.Add($"loses the wiring of {Wording.Count(lost.Length, "bay")} ({Wording.List(lost)})");
        if (gained.Length > 0)
            misfits.Add($"needs wiring for {Wording.Count(gained.Length, "new bay")} ({Wording.List(gained)})");
        return misfits.Count == 0 ? null : $"cabinet {cabinet} {string.Join(", and ", misfits)}";
    }

    private IEnumerable<string?> Streets()
    {
        yield return Edits(before.District.Streets, after.District.Streets, "stretch of street", "stretches of street");
        yield return Edits(before.District.Points, after.District.Points, "point", "points");
        yield return TariffDifferences.Change("driver's page", before.District.DriverPage, after.District.DriverPage);
    }
}

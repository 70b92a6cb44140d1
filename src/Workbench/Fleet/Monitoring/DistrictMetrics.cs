using Kerbside.Domain.Bays;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Monitoring;

/// <summary>A district's figures for Prometheus. No series stands for a single bay.</summary>
internal static class DistrictMetrics
{
    public static void AddTo(Scrape scrape, LiveDistrict live)
    {
        (string, string) district = ("district", live.Id);
        bool hasBroker = live.Watch.Link.Trouble is null;
        scrape.Add("kerbside_broker_up", "Whether the server is connected to the district's broker.", hasBroker, district);

        IReadOnlyList<PostedBay> bays = live.Latest.Bays;
        foreach (BayState state in Enum.GetValues<BayState>())
        {
            int count = bays.Count(bay => bay.State == state);
            scrape.Add("kerbside_bays", "Bays in each state.", count, district, ("state", EnumNames.Of(state)));
        }

        CabinetView[] cabinets = [.. live.Watch.Heard().Where(cabinet => !cabinet.IsRetired)];
        HashSet<CabinetView> up = [.. cabinets.Where(cabinet => hasBroker && live.Watch.IsUp(cabinet.Id))];
        AddTotals(scrape, up, district);
        foreach (CabinetView cabinet in cabinets)
            new CabinetMetrics(scrape, cabinet, district).Add(isUp: up.Contains(cabinet));
    }

    private static void AddTotals(Scrape scrape, HashSet<CabinetView> up, (string, string) district)
    {
        string[] kinds = [.. up.SelectMany(cabinet => cabinet.Faults).Select(FaultKinds.Of)];
        foreach (string kind in FaultKinds.All)
        {
            int count = kinds.Count(kind.Equals);
            scrape.Add("kerbside_faults", "Faults of the cabinets that are up.", count, district, ("kind", kind));
        }

        int files = up.Select(cabinet => cabinet.DistrictHash).OfType<string>().Distinct().Count();
        scrape.Add("kerbside_district_files", "Different district files among the cabinets that are up.", files, district);

        IEnumerable<string> digests = up.Select(cabinet => cabinet.Digest).OfType<string>();
        int agreeing = digests.CountBy(digest => digest).Select(count => count.Value).DefaultIfEmpty().Max();
        scrape.Add(
            "kerbside_agreement_ratio",
            "The share of the cabinets that are up whose health has the commonest digest. Health lags in a busy hour.",
            up.Count == 0 ? null : (double)agreeing / up.Count,
            district
        );
    }
}

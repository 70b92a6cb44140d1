using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Streets;

namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>
/// The cascades that the paper guards against. Two drivers want one bay; then one wants each other bay but the second nearest
/// to it. The optimum moves just one driver, to that bay. All arrive within an hour, and stay for one.
/// </summary>
internal static class SearchDemand
{
    /// <param name="file">The district.</param>
    /// <param name="chases">Whether each driver wants the bay nearest the last one's, and not the next one outward.</param>
    /// <param name="random">Draws the first bay.</param>
    public static Demand Draw(DistrictFile file, bool chases, SeededRandom random)
    {
        District district = file.District;
        int[][] baysAt = BayChooser.BaysByPoint(district);
        var search = new StreetSearch(district.Graph);
        int[] bays = [.. Enumerable.Range(0, district.Bays.Count).Where(bay => district.Bays[bay].FixedRate is null)];
        int first = bays.Length > 0 ? bays[random.NextIndex(bays.Length)] : 0;
        HashSet<int> left = [.. bays.Where(bay => bay != first)];
        (int Bay, long Micrometres)[] outward = [.. Around(first)];
        (int spared, long optimum) = outward.Skip(1).FirstOrDefault(near => near.Micrometres > 0);
        if (optimum == 0)
        {
            throw new InputException(
                $"district '{district.Id}' is too small for this scenario, which needs three bays in different places"
            );
        }

        left.Remove(spared);
        List<int> wanted = [first, first];
        while (left.Count > 0)
        {
            wanted.Add((chases ? Around(wanted[^1]) : outward).First(near => left.Contains(near.Bay)).Bay);
            left.Remove(wanted[^1]);
        }

        var hour = TimeSpan.FromHours(1);
        return new Demand(
            EverydayDemand.StartIn(file),
            [.. wanted.Select((bay, i) => new Driver(bay, hour * i / wanted.Count, hour))]
        )
        {
            OptimumMetres = optimum / 1e6,
        };

        IEnumerable<(int Bay, long Micrometres)> Around(int bay)
        {
            search.Start(district.PointOfBay[bay]);
            while (search.Next(out Reach reach))
            {
                foreach (int near in baysAt[reach.Point].Where(left.Contains))
                    yield return (near, reach.Micrometres);
            }
        }
    }
}

using Kerbside.Workbench.Import.Centrelines;

namespace Kerbside.Workbench.Import.Networks;

/// <summary>
/// Chooses the streets that a district needs: short walks between its bays, and whatever keeps it in one piece.
/// </summary>
internal static class DistrictStreets
{
    // A link that is needed by no walk under twice this is more than this far beyond the district.
    private const double MarginMetres = 150;
    private const double ShortWalkMetres = 2 * MarginMetres;
    private const double RadiusGrowth = 4;

    /// <param name="network">The whole city.</param>
    /// <param name="points">Those with the district's bays. There is at least one, and streets connect them all.</param>
    public static List<Link> Choose(Network network, IReadOnlyList<int> points)
    {
        for (double radiusMetres = MarginMetres; ; radiusMetres *= RadiusGrowth)
        {
            HashSet<Link>? links = ConnectWithin(new Catchments(network, points, radiusMetres), points);
            if (links is null)
                continue;
            if (links.Count > 0)
                return [.. links];

            // All the bays are at one point, and a district needs a street.
            Link shortest = network.LinksAt(points[0]).MinBy(link => link.Metres)!;
            return [shortest];
        }
    }

    /// <summary>Null if the catchments are too small to connect all the points.</summary>
    private static HashSet<Link>? ConnectWithin(Catchments catchments, IReadOnlyList<int> points)
    {
        Dictionary<int, int> indexOfPoint = points.Index().ToDictionary(point => point.Item, point => point.Index);
        var connected = new UnionFind(points.Count);
        HashSet<Link> links = [];
        foreach (Gap gap in catchments.FindGaps())
        {
            bool connectsMore = connected.Join(indexOfPoint[gap.One], indexOfPoint[gap.Other]);
            bool isShortWalk = gap.One != gap.Other && gap.Metres <= ShortWalkMetres;
            if (!connectsMore && !isShortWalk)
                continue;

            links.Add(gap.Link);
            AddWalk(links, catchments.WalkToSource(gap.Link.From));
            AddWalk(links, catchments.WalkToSource(gap.Link.To));
        }

        return connected.SetCount == 1 ? links : null;
    }

    private static void AddWalk(HashSet<Link> links, IEnumerable<Link> walk)
    {
        foreach (Link link in walk)
        {
            // Once it meets an earlier walk, the rest of the way is there already.
            if (!links.Add(link))
                return;
        }
    }
}

using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Streets;

/// <summary>Takes streets from OpenStreetMap's highways.</summary>
internal static class OsmStreets
{
    public static void AddTo(StreetsFile streets, OsmFile osm)
    {
        foreach (OsmWay way in osm.Ways)
        {
            if (!way.Tags.TryGetValue("highway", out string? roadClass))
                continue;

            if (RoadClasses.ForbidsWalking(roadClass) || way.Tags.GetValueOrDefault("foot") == "no")
                streets.LeaveOut(RoadClasses.NotWalkable);
            else
                AddKnownParts(streets, [.. way.Nodes.Select(osm.PositionOf)]);
        }
    }

    /// <summary>An extract cut to an area keeps ways whose other nodes lie outside it.</summary>
    private static void AddKnownParts(StreetsFile streets, Coordinate?[] positions)
    {
        int linesBefore = streets.Lines.Count;
        foreach (List<Coordinate> part in SplitAtUnknown(positions))
        {
            if (part.Count > 1)
                streets.Add([.. part]);
        }

        if (streets.Lines.Count == linesBefore && positions.Contains(null))
            streets.LeaveOut("its nodes are not in the file");
    }

    private static IEnumerable<List<Coordinate>> SplitAtUnknown(Coordinate?[] positions)
    {
        List<Coordinate> part = [];
        foreach (Coordinate? position in positions)
        {
            if (position is null)
            {
                yield return part;
                part = [];
            }
            else
            {
                part.Add(position);
            }
        }

        yield return part;
    }
}

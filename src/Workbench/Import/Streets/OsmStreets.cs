using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Import.Names;
using Kerbside.Workbench.Tables.Osm;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Streets;

/// <summary>Takes streets from OpenStreetMap's highways.</summary>
internal static class OsmStreets
{
    private const string UsualNameTag = "name";

    /// <param name="streets">Gains the highways.</param>
    /// <param name="osm">The file.</param>
    /// <param name="namedTag">The tag that a flag gives for names, such as name:fr. A way without it has its usual name.</param>
    /// <exception cref="InputException">No way has that tag.</exception>
    public static void AddTo(StreetsFile streets, OsmFile osm, string? namedTag)
    {
        string? nameTag = ChooseNameTag(streets, osm, namedTag);
        foreach (OsmElement way in osm.Ways)
        {
            if (!way.Tags.TryGetValue("highway", out string? roadClass))
                continue;

            if (RoadClasses.ForbidsWalking(roadClass) || way.Tags.GetValueOrDefault("foot") == "no")
                streets.LeaveOut(RoadClasses.NotWalkable);
            else if (RoadClasses.SaysTunnel(way.Tags.GetValueOrDefault(RoadClasses.TunnelTag, "")))
                streets.LeaveOut(RoadClasses.Tunnel);
            else
                AddKnownParts(streets, [.. way.Nodes.Select(osm.PositionOf)], NameOf(way, nameTag));
        }
    }

    /// <summary>Null if no names are wanted.</summary>
    private static string? ChooseNameTag(StreetsFile streets, OsmFile osm, string? namedTag)
    {
        const string Flag = StreetColumns.NameFlag;
        if (namedTag == NameColumns.None)
        {
            streets.NameChoice = $"Street names are from no tag ({Flag} names one).";
            streets.OverruledNames.UnionWith(osm.Ways.Select(way => NameOf(way, UsualNameTag)).OfType<string>());
            return null;
        }

        if (namedTag is not null && !osm.Ways.Any(way => way.Tags.ContainsKey(namedTag)))
            throw new InputException($"{streets.Path}: {Flag}: no way has the tag '{namedTag}'");

        string tag = namedTag ?? UsualNameTag;
        streets.NameChoice = $"Street names are from the tag '{tag}' ({Flag} changes that, or takes '{NameColumns.None}').";
        return tag;
    }

    private static string? NameOf(OsmElement way, string? tag)
    {
        if (tag is null)
            return null;

        return NameText.Tidy(way.Tags.GetValueOrDefault(tag, "")) ?? NameText.Tidy(way.Tags.GetValueOrDefault(UsualNameTag, ""));
    }

    /// <summary>An extract cut to an area keeps ways whose other nodes lie outside it.</summary>
    private static void AddKnownParts(StreetsFile streets, Coordinate?[] positions, string? name)
    {
        int linesBefore = streets.Lines.Count;
        foreach (List<Coordinate> part in SplitAtUnknown(positions))
        {
            if (part.Count > 1)
                streets.Add([.. part], name);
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

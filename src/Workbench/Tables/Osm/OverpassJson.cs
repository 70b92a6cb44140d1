using System.Text.Json;
using Kerbside.Workbench.Files;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables.Osm;

/// <summary>Reads the JSON of an Overpass server.</summary>
internal static class OverpassJson
{
    /// <returns>What the server remarked, if anything.</returns>
    public static string AddTo(OsmFile osm, InputFile file) =>
        JsonInput.Read(file, root =>
        {
            foreach ((int index, JsonElement element) in root.Field("elements").Items().Index())
            {
                if (element.Field("type").Text() is "node" or "way")
                    osm.Add(ReadElement(element, file.Path, index + 1));
            }

            return root.Field("remark").Text();
        });

    private static OsmElement ReadElement(JsonElement json, string path, int number)
    {
        var element = new OsmElement(json.Field("id").Text(), isWay: json.Field("type").Text() == "way");
        element.Nodes.AddRange(element.IsWay ? NodesOfWay(json) : [NodeAt(json)]);
        if (json.Field("tags") is { ValueKind: JsonValueKind.Object } tags)
        {
            foreach (JsonProperty tag in tags.EnumerateObject())
                element.Tags.TryAdd(tag.Name, JsonInput.Text(tag.Value));
        }

        if (element.Tags.Values.Append(element.Id).Any(text => text.Length > InputLimits.CellLength))
            throw InputLimits.CellTooLong(path, $"element {number}");
        return element;
    }

    /// <summary>A query asks for a way's own positions, or just for its centre, or lists its nodes beside it.</summary>
    private static IEnumerable<OsmNodeReference> NodesOfWay(JsonElement way)
    {
        if (way.Field("geometry") is not null)
            return way.Field("geometry").Items().Select(NodeAt);
        if (way.Field("center") is { } centre)
            return [NodeAt(centre)];
        return way.Field("nodes").Items().Select(id => new OsmNodeReference(JsonInput.Text(id), Position: null));
    }

    private static OsmNodeReference NodeAt(JsonElement place)
    {
        Coordinate? position = CellText.ParsePosition(place.Field("lon").Text(), place.Field("lat").Text());
        return new OsmNodeReference(Id: "", position);
    }
}

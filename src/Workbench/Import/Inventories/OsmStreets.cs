using System.Xml;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Inventories;

/// <summary>Reads the highways of an OpenStreetMap XML file. It resolves no entity.</summary>
internal static class OsmStreets
{
    private const int MaxDepth = 64;

    public static void Read(string text, StreetsFile streets)
    {
        Dictionary<string, Coordinate> nodes = [];
        List<Way> ways = [];
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
            using var xml = XmlReader.Create(new StringReader(text.TrimStart()), settings);
            if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "osm")
            {
                throw new InputException(
                    $"{streets.Path}: this XML is not OpenStreetMap's: it starts with <{xml.LocalName}>, not <osm>"
                );
            }

            for (Way? way = null; xml.Read();)
            {
                if (xml.Depth > MaxDepth)
                {
                    throw new InputException(
                        $"{streets.Path}: line {((IXmlLineInfo)xml).LineNumber}: nested deeper than the limit of {MaxDepth}"
                    );
                }

                if (xml.NodeType == XmlNodeType.Element)
                    way = ReadElement(xml, way, nodes, ways);
            }
        }
        catch (XmlException error)
        {
            throw new InputException($"{streets.Path}: not valid XML: {Terminal.Plain(error.Message)}");
        }

        foreach (Way way in ways.Where(way => way.Tags.ContainsKey("highway")))
        {
            if (StreetsFile.ForbidsWalking(way.Tags["highway"]) || way.Tags.GetValueOrDefault("foot") == "no")
                streets.LeaveOut(StreetsFile.NotWalkable);
            else
                AddKnownStretches([.. way.Nodes.Select(node => node.At ?? nodes.GetValueOrDefault(node.Id))], streets);
        }
    }

    private static Way? ReadElement(XmlReader xml, Way? way, Dictionary<string, Coordinate> nodes, List<Way> ways)
    {
        Coordinate? at = (CellText.ParseNumber(xml["lon"] ?? ""), CellText.ParseNumber(xml["lat"] ?? "")) is ({ } lon, { } lat)
            ? new(lon, lat)
            : null;
        switch (xml.LocalName)
        {
            case "node" when at is not null:
                nodes[xml["id"] ?? ""] = at;
                break;
            case "way" when xml["action"] != "delete":
                ways.Add(new Way([], []));
                return ways[^1];
            case "nd":
                way?.Nodes.Add((xml["ref"] ?? "", at));
                break;
            case "tag":
                way?.Tags.TryAdd(xml["k"] ?? "", xml["v"] ?? "");
                break;
        }

        return xml.Depth > 1 ? way : null;
    }

    /// <summary>An extract cut to an area keeps ways whose other nodes lie outside it.</summary>
    private static void AddKnownStretches(Coordinate?[] points, StreetsFile streets)
    {
        int before = streets.Lines.Count;
        for (int start = 0; start < points.Length; start++)
        {
            Coordinate[] known = [.. points.Skip(start).TakeWhile(point => point is not null).OfType<Coordinate>()];
            if (known.Length > 1)
                streets.Add(known);
            start += known.Length;
        }

        if (streets.Lines.Count == before && points.Contains(null))
            streets.LeaveOut("its nodes are not in the file");
    }

    private sealed record Way(List<(string Id, Coordinate? At)> Nodes, Dictionary<string, string> Tags);
}

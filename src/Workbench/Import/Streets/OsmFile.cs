using System.Xml;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Tables;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Streets;

/// <summary>The nodes and ways of an OpenStreetMap XML file. Reading it resolves no entity.</summary>
internal sealed class OsmFile
{
    private readonly Dictionary<string, Coordinate> _nodePositions = [];
    private readonly List<OsmWay> _ways = [];
    private OsmWay? _openWay;

    public IReadOnlyList<OsmWay> Ways => _ways;

    /// <exception cref="InputException">The file is not sound XML, or not OpenStreetMap's.</exception>
    public static OsmFile Read(InputFile file)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            using var xml = XmlReader.Create(new StringReader(file.Text.TrimStart()), settings);
            return ReadDocument(xml, file.Path);
        }
        catch (XmlException error)
        {
            throw new InputException($"{file.Path}: not valid XML: {Terminal.Plain(error.Message)}");
        }
    }

    /// <summary>Null if the node is not in the file.</summary>
    public Coordinate? PositionOf(OsmNodeReference node) => node.Position ?? _nodePositions.GetValueOrDefault(node.Id);

    private static OsmFile ReadDocument(XmlReader xml, string path)
    {
        XmlNodeType root = xml.MoveToContent();
        if (root != XmlNodeType.Element || xml.LocalName != "osm")
            throw new InputException($"{path}: this XML is not OpenStreetMap's: it starts with <{xml.LocalName}>, not <osm>");

        var osm = new OsmFile();
        while (xml.Read())
        {
            if (xml.Depth > InputFile.MaxDepth)
            {
                int line = ((IXmlLineInfo)xml).LineNumber;
                throw new InputException($"{path}: line {line}: nested deeper than the limit of {InputFile.MaxDepth}");
            }

            if (xml.NodeType == XmlNodeType.Element)
                osm.ReadElement(xml);
        }

        return osm;
    }

    private static Coordinate? ReadPosition(XmlReader xml) => CellText.ParsePosition(xml["lon"] ?? "", xml["lat"] ?? "");

    private void ReadElement(XmlReader xml)
    {
        switch (xml.LocalName)
        {
            case "way" when xml["action"] != "delete":
                _openWay = new OsmWay();
                _ways.Add(_openWay);
                return;
            case "node":
                ReadNode(xml);
                break;
            case "nd":
                _openWay?.Nodes.Add(new OsmNodeReference(xml["ref"] ?? "", ReadPosition(xml)));
                break;
            case "tag":
                _openWay?.Tags.TryAdd(xml["k"] ?? "", xml["v"] ?? "");
                break;
        }

        // The tags of a node or a relation must not fall to the way before it.
        bool isChildOfRoot = xml.Depth == 1;
        if (isChildOfRoot)
            _openWay = null;
    }

    private void ReadNode(XmlReader xml)
    {
        Coordinate? position = ReadPosition(xml);
        if (position is not null)
            _nodePositions[xml["id"] ?? ""] = position;
    }
}

using System.Xml;
using Kerbside.Workbench.Files;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables.Osm;

/// <summary>Reads OpenStreetMap's XML.</summary>
internal sealed class OsmXml(OsmFile osm)
{
    private OsmElement? _open;
    private bool _isInRemark;
    private string _remark = "";

    /// <returns>What the server remarked, if anything.</returns>
    public static string AddTo(OsmFile osm, InputFile file) => XmlInput.Read(file, xml => new OsmXml(osm).Read(xml, file.Path));

    private static Coordinate? ReadPosition(XmlReader xml) => CellText.ParsePosition(xml["lon"] ?? "", xml["lat"] ?? "");

    private string Read(XmlReader xml, string path)
    {
        while (XmlInput.Advance(xml, path))
        {
            if (xml.NodeType == XmlNodeType.Element)
                ReadElement(xml);
            else if (xml.NodeType == XmlNodeType.Text && _isInRemark)
                _remark = xml.Value;
        }

        Close();
        return _remark;
    }

    private void ReadElement(XmlReader xml)
    {
        // The tags of a relation must not fall to the way before it.
        bool isChildOfRoot = xml.Depth == 1;
        if (isChildOfRoot || xml.LocalName is "way" or "node")
            Close();

        _isInRemark = xml.LocalName == "remark";
        switch (xml.LocalName)
        {
            case "way" when xml["action"] != "delete":
                _open = new OsmElement(xml["id"] ?? "", isWay: true);
                break;
            case "node":
                _open = new OsmElement(xml["id"] ?? "", isWay: false);
                _open.Nodes.Add(new OsmNodeReference(_open.Id, ReadPosition(xml)));
                break;
            case "nd":
                _open?.Nodes.Add(new OsmNodeReference(xml["ref"] ?? "", ReadPosition(xml)));
                break;
            case "tag":
                _open?.Tags.TryAdd(xml["k"] ?? "", xml["v"] ?? "");
                break;
        }
    }

    private void Close()
    {
        if (_open is not null)
            osm.Add(_open);
        _open = null;
    }
}

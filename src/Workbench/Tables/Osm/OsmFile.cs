using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables.Osm;

/// <summary>The nodes and ways of OpenStreetMap's XML, or of the JSON that an Overpass server gives.</summary>
internal sealed partial class OsmFile
{
    private const int HeadLength = 2000;

    private readonly Dictionary<string, Coordinate> _nodePositions = [];
    private readonly List<OsmElement> _elements = [];

    /// <summary>The ways, and the nodes that have tags.</summary>
    public IReadOnlyList<OsmElement> Elements => _elements;

    public IEnumerable<OsmElement> Ways => _elements.Where(element => element.IsWay);

    /// <summary>The nodes that have a position, with or without tags.</summary>
    public IReadOnlyDictionary<string, Coordinate> NodePositions => _nodePositions;

    public static bool Recognizes(InputFile file)
    {
        if (file.LooksLikeJson)
            return OverpassStart().IsMatch(file.Text.AsSpan(0, Math.Min(HeadLength, file.Text.Length)));
        return XmlInput.RootNameOf(file) == "osm";
    }

    /// <exception cref="InputException">The file is broken, or the server says that it is not whole.</exception>
    public static OsmFile Read(InputFile file)
    {
        var osm = new OsmFile();
        string remark = file.LooksLikeJson ? OverpassJson.AddTo(osm, file) : OsmXml.AddTo(osm, file);
        if (remark.Contains("error", StringComparison.OrdinalIgnoreCase))
            throw new InputException($"{file.Path}: the server did not finish it: {Quotation.Of(remark.Trim())}; ask again");
        return osm;
    }

    /// <summary>Null if the node is not in the file.</summary>
    public Coordinate? PositionOf(OsmNodeReference node) => node.Position ?? _nodePositions.GetValueOrDefault(node.Id);

    public void Add(OsmElement element)
    {
        if (!element.IsWay && element.Nodes is [{ Position: { } position }])
            _nodePositions[element.Id] = position;
        if (element.IsWay || element.Tags.Count > 0)
            _elements.Add(element);
    }

    [GeneratedRegex("""(?s)Overpass API.*"elements"|"elements"\s*:\s*\[.*"type"\s*:\s*"(node|way|relation)\b""")]
    private static partial Regex OverpassStart();
}

namespace Kerbside.Workbench.Tables.Osm;

/// <summary>A way or a node of OpenStreetMap's, and the tags that say what it is.</summary>
internal sealed class OsmElement(string id, bool isWay)
{
    public string Id => id;

    public bool IsWay => isWay;

    /// <summary>A node has just itself.</summary>
    public List<OsmNodeReference> Nodes { get; } = [];

    public Dictionary<string, string> Tags { get; } = [];
}

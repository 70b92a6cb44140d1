namespace Kerbside.Workbench.Import.Streets;

/// <summary>A way of OpenStreetMap's: a line, and the tags that say what it is.</summary>
internal sealed class OsmWay
{
    public List<OsmNodeReference> Nodes { get; } = [];

    public Dictionary<string, string> Tags { get; } = [];
}

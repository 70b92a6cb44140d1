using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Tables.Osm;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>
/// OpenStreetMap's parking spaces and ticket machines, as rows. A tag becomes a column such as <c>tags.ref</c>.
/// </summary>
internal sealed class OsmTableFormat : ITableFormat
{
    public bool Recognizes(InputFile file) => OsmFile.Recognizes(file);

    public Table Read(InputFile file, LayerChoice layers)
    {
        var osm = OsmFile.Read(file);
        OsmElement[] parking = [.. osm.Elements.Where(IsKerbsideParking)];
        if (parking.Length == 0 && osm.Ways.Any(way => way.Tags.ContainsKey("highway")))
            throw new InputException($"{file.Path}: this OpenStreetMap file has streets, but no parking at the kerb");

        var rows = new RecordRows(file.Path, "element");
        IReadOnlyList<OsmElement> chosen = parking.Length > 0 ? parking : ListEverything(osm);
        foreach (OsmElement element in chosen)
            AddRow(rows, element, osm);

        int others = osm.Elements.Count - chosen.Count;
        string remark = $"{file.Path}: only parking at the kerb was read, and not {Wording.Count(others, "other element")}.";
        return rows.ToTable() with { Remarks = others > 0 ? [remark] : [] };
    }

    private static bool IsKerbsideParking(OsmElement element) =>
        element.Tags.GetValueOrDefault("amenity") is "parking_space" or "parking_meter"
        || element.Tags.GetValueOrDefault("vending") == "parking_tickets"
        || element.Tags.GetValueOrDefault("parking") is "street_side" or "lane" or "on_kerb" or "half_on_kerb";

    /// <summary>The query has chosen them, and may have left out their tags.</summary>
    private static IReadOnlyList<OsmElement> ListEverything(OsmFile osm)
    {
        if (osm.Elements.Count > 0)
            return osm.Elements;
        return [.. osm.NodePositions.Select(node => new OsmElement(node.Key, isWay: false) { Nodes = { new(node.Key, null) } })];
    }

    private static void AddRow(RecordRows rows, OsmElement element, OsmFile osm)
    {
        rows.SetCell("id", element.Id);
        foreach ((string tag, string value) in element.Tags)
            rows.SetCell($"tags.{tag}", value);

        Coordinate?[] positions = [.. element.Nodes.Select(osm.PositionOf)];
        Geometry? shape = positions is [var only] ? Shapes.Point(only) : Shapes.Line(positions);
        rows.EndRecord(shape, isGeometryUnreadable: shape is null);
    }
}

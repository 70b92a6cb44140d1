using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>Makes a row of one placemark of a KML file.</summary>
internal static partial class KmlPlacemark
{
    public static void AddTo(RecordRows rows, XElement placemark)
    {
        if (Child(placemark, "name") is { } name)
            rows.SetCell("name", name.Value);
        if (Child(placemark, "description") is { } description)
            ReadDescription(rows, description.Value);
        foreach (XElement field in placemark.Descendants().Where(element => element.Name.LocalName is "Data" or "SimpleData"))
            rows.SetCell(field.Attribute("name")?.Value ?? "", (Child(field, "value") ?? field).Value);

        Geometry?[] parts = [.. placemark.Descendants().Where(IsShape).Select(ReadShape)];
        Geometry? geometry = Shapes.Together(parts);
        rows.EndRecord(geometry, isGeometryUnreadable: parts.Length > 0 && geometry is null);
    }

    private static XElement? Child(XElement parent, string name) =>
        parent.Elements().FirstOrDefault(child => child.Name.LocalName == name);

    /// <summary>ArcGIS keeps a feature's fields only here, as a table in HTML.</summary>
    private static void ReadDescription(RecordRows rows, string html)
    {
        rows.SetCell("description", html);
        foreach (Match field in TableRow().Matches(html))
            rows.SetCell(WebUtility.HtmlDecode(field.Groups["name"].Value).Trim(), ValueOf(field));

        static string ValueOf(Match field) => WebUtility.HtmlDecode(field.Groups["value"].Value).Replace("<Null>", "");
    }

    private static bool IsShape(XElement element) =>
        element.Name.LocalName is "Point" or "LineString" or "LinearRing" && element.Parent!.Name.LocalName != "innerBoundaryIs";

    private static Geometry? ReadShape(XElement shape)
    {
        string text = SpacedComma().Replace(Child(shape, "coordinates")?.Value ?? "", ",");
        Coordinate?[] positions = [.. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(ParsePosition)];
        return shape.Name.LocalName switch
        {
            "Point" => Shapes.Point(positions.FirstOrDefault()),
            "LineString" => Shapes.Line(positions),
            _ => Shapes.Outline(positions),
        };
    }

    private static Coordinate? ParsePosition(string numbers) =>
        numbers.Split(',') is [var longitude, var latitude, ..] ? CellText.ParsePosition(longitude, latitude) : null;

    [GeneratedRegex(@"\s*,\s*", RegexOptions.NonBacktracking)]
    private static partial Regex SpacedComma();

    [GeneratedRegex(
        @"<t[dh]\b[^<>]*>(?<name>[^<>]+)</t[dh]>\s*<td\b[^<>]*>(?<value>[^<>]*)</td>\s*</tr>",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex TableRow();
}

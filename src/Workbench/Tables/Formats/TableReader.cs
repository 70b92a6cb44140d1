using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>Reads a table in whichever format a file turns out to have. Every table that it gives has at least one row.</summary>
internal static class TableReader
{
    private const string KnownFormats = "CSV, JSON, GeoJSON, KML, KMZ, OpenStreetMap XML, a shapefile, a GeoPackage or .xlsx";

    // The first that recognizes a file reads it. CSV has no mark of its own, so it comes last.
    private static readonly ITableFormat[] Formats =
    [
        new WorkbookFormat(),
        new ShapefileFormat(),
        new GeoPackageFormat(),
        new OsmTableFormat(),
        new KmlFormat(),
        new JsonTableFormat(),
        new CsvTableFormat(),
    ];

    private static ReadOnlySpan<byte> OldOfficeMark => [0xD0, 0xCF, 0x11, 0xE0];

    /// <exception cref="InputException">The file cannot be read, or holds no rows.</exception>
    public static Table Read(string path, LayerChoice layers) => Packing.Open(path, layers, file => Read(file, layers));

    /// <summary>For a file that has been unpacked.</summary>
    /// <exception cref="InputException">The file cannot be read, or holds no rows.</exception>
    public static Table Read(InputFile file, LayerChoice layers)
    {
        ITableFormat format = Array.Find(Formats, each => each.Recognizes(file)) ?? throw Unrecognized(file);
        Table table = format.Read(file, layers);
        layers.ThrowIfNameIsUnused(file.Path);
        if (table.Rows.Count == 0)
            throw new InputException($"{file.Path}: it has no {table.RowNoun}s of data");
        return table with { Remarks = [.. layers.Remarks, .. table.Remarks] };
    }

    private static InputException Unrecognized(InputFile file)
    {
        if (file.StartsWith(OldOfficeMark))
            return new InputException($"{file.Path}: this is an .xls workbook, or one with a password; save it as .xlsx or CSV");
        if (file.Path.EndsWith(".pbf", StringComparison.OrdinalIgnoreCase))
            return new InputException($"{file.Path}: .pbf is not read; convert it, as with: osmium cat FILE.pbf -o streets.osm");
        if (!file.CouldBeText && file.FindCompanion(".shp") is { } shapes)
            return new InputException($"{file.Path}: this is one part of a shapefile; give {shapes.Path}");
        if (!file.CouldBeText)
            return new InputException($"{file.Path}: this is not a text file, nor any format that is read; give {KnownFormats}");
        if (file.IsBlank)
            return new InputException($"{file.Path}: the file is empty");
        return new InputException($"{file.Path}: this is HTML, or XML of a kind that is not read; give {KnownFormats}");
    }
}

using System.IO.Compression;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>Finds the file that is meant, whether it is given by itself or in a zip file, as a KMZ is.</summary>
internal static class Packing
{
    private static readonly string[] DataExtensions =
        [".shp", ".gpkg", ".kml", ".geojson", ".json", ".osm", ".csv", ".tsv", ".xlsx"];

    /// <exception cref="InputException">An archive is damaged or too large, or holds no data.</exception>
    public static T Open<T>(string path, LayerChoice layers, Func<InputFile, T> read)
    {
        try
        {
            return Unpack(path, layers, read);
        }
        catch (OutOfMemoryException)
        {
            throw new InputException($"{path}: there is not enough memory here to read it; split it, or leave out some columns");
        }
    }

    private static T Unpack<T>(string path, LayerChoice layers, Func<InputFile, T> read)
    {
        var file = new InputFile(path);
        if (!Archive.Recognizes(file))
            return read(file);

        using var archive = new Archive(file);
        if (WorkbookFormat.IsWorkbook(archive))
            return read(file);

        ZipArchiveEntry[] data = [.. archive.Entries.Where(HoldsData)];
        if (data.Length == 0)
            throw new InputException($"{path}: this zip file holds none of {string.Join(", ", DataExtensions)}");
        return read(archive.FileOf(layers.ChooseOne(path, data, entry => entry.FullName, entry => entry.Length)));
    }

    /// <summary>A Mac packs a hidden twin of every file.</summary>
    private static bool HoldsData(ZipArchiveEntry entry) =>
        !entry.Name.StartsWith('.') && DataExtensions.Contains(Path.GetExtension(entry.Name), StringComparer.OrdinalIgnoreCase);
}

using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using Microsoft.Data.Sqlite;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>An OGC GeoPackage. SQLite reads a copy, so the user's file is never changed, and may come from an archive.</summary>
internal sealed class GeoPackageFormat : ITableFormat
{
    private const string LogSuffix = "-wal";

    public bool Recognizes(InputFile file) => file.StartsWith("SQLite format 3\0"u8);

    public Table Read(InputFile file, LayerChoice layers)
    {
        DirectoryInfo? folder = null;
        try
        {
            folder = Directory.CreateTempSubdirectory("kerbside-");
            string copy = Path.Combine(folder.FullName, "copy.gpkg");
            File.WriteAllBytes(copy, file.Bytes);

            // A program that has the file open keeps its latest changes here.
            if (file.FindCompanion(Path.GetExtension(file.Path) + LogSuffix) is { } log)
                File.WriteAllBytes(copy + LogSuffix, log.Bytes);

            using var package = new GeoPackage(copy, file.Path);
            return package.Read(layers);
        }
        catch (SqliteException error)
        {
            throw new InputException($"{file.Path}: this GeoPackage cannot be read: {Quotation.Of(error.Message)}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{file.Path}: a temporary copy cannot be made: {error.Message}");
        }
        finally
        {
            folder?.Delete(recursive: true);
        }
    }
}

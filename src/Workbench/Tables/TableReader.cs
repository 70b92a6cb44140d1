using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables;

/// <summary>Reads a table in whichever format a file turns out to have. Every table that it gives has at least one row.</summary>
internal static class TableReader
{
    // The first that recognizes a file reads it. CSV has no mark of its own, so it comes last.
    private static readonly ITableFormat[] Formats = [new JsonTableFormat(), new CsvTableFormat()];

    /// <exception cref="InputException">The file cannot be read, or holds no rows.</exception>
    public static Table Read(string path) => Read(new InputFile(path));

    /// <exception cref="InputException">The file cannot be read, or holds no rows.</exception>
    public static Table Read(InputFile file)
    {
        Table table = FormatOf(file).Read(file);
        if (table.Rows.Count == 0)
            throw new InputException($"{file.Path}: it has no {table.RowNoun}s of data");
        return table;
    }

    private static ITableFormat FormatOf(InputFile file)
    {
        foreach (ITableFormat format in Formats)
        {
            if (format.Recognizes(file))
                return format;
        }

        if (file.IsBlank)
            throw new InputException($"{file.Path}: the file is empty");
        throw new InputException($"{file.Path}: this is XML or HTML; give CSV, JSON or GeoJSON");
    }
}

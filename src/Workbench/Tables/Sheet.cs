using System.Globalization;
using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Workbench.CommandLine;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables;

/// <summary>One row of a CSV file, record of a JSON array, or GeoJSON feature.</summary>
/// <param name="Number">Its line, or its place in the list; from 1.</param>
/// <param name="Cells">Trimmed. It may have fewer than the sheet has columns.</param>
/// <param name="Shape">Its GeoJSON geometry.</param>
/// <param name="Flaw">Why it cannot be believed, if it cannot.</param>
internal sealed record Row(int Number, string[] Cells, Geometry? Shape = null, string? Flaw = null)
{
    public string this[int column] => column < Cells.Length ? Cells[column] ?? "" : "";
}

/// <summary>A user's file as rows and named columns, whatever its format.</summary>
/// <param name="Path">The file.</param>
/// <param name="Unit">What a row is called there: a line, record or feature.</param>
/// <param name="Columns">As the file spells them.</param>
/// <param name="Rows">Without empty ones.</param>
internal sealed record Sheet(string Path, string Unit, IReadOnlyList<string> Columns, IReadOnlyList<Row> Rows)
{
    public const int MaxBytes = 512 * TextFile.Megabyte;

    private const int SampleSize = 500;

    public static Sheet Read(string path) => Parse(TextFile.Read(path, MaxBytes), path);

    public static Sheet Parse(string text, string path)
    {
        Sheet sheet = text.AsSpan().TrimStart() switch
        {
            [] => throw new InputException($"{path}: the file is empty"),
            ['{' or '[', ..] => JsonSheet.Parse(text, path),
            ['<', ..] => throw new InputException($"{path}: this is XML or HTML; give CSV, JSON or GeoJSON"),
            _ => CsvSheet.Parse(text, path),
        };
        return sheet.Rows.Count > 0 ? sheet : throw new InputException($"{path}: it has no {sheet.Unit}s of data");
    }

    /// <summary>A name without its case, spaces or punctuation.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Whether a cell is one of the usual ways to write "none".</summary>
    public static bool IsBlank(string cell) =>
        cell.Length == 0 || (cell.Length <= 4 && cell.ToUpperInvariant() is "-" or "NULL" or "N/A" or "#N/A" or "NAN" or "NONE");

    /// <summary>Reads a number with a decimal point or a decimal comma.</summary>
    public static double? Number(string cell) =>
        double.TryParse(
            (Ascii.IsValid(cell) ? cell : string.Concat(cell.TrimEnd('°').Select(Narrow))).Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double value
        ) && double.IsFinite(value)
            ? value
            : null;

    public IEnumerable<int> ColumnsWhere(Func<string, bool> keyFits) =>
        Enumerable.Range(0, Columns.Count).Where(column => keyFits(Key(Columns[column])));

    /// <summary>The column that a flag names.</summary>
    public int Named(string name, string flag) =>
        ColumnsWhere(key => key == Key(name)).Cast<int?>().FirstOrDefault()
        ?? throw Lacks($"{flag}: there is no column '{name}'");

    /// <summary>Whether most of a column's cells, of those that are not blank, pass a test.</summary>
    public bool Mostly(int column, Func<string, bool> test)
    {
        string[] filled = [.. Rows.Select(row => row[column]).Where(cell => !IsBlank(cell))];
        string[] sample = [.. filled.Where((_, i) => i % ((filled.Length / SampleSize) + 1) == 0)];
        return sample.Length > 0 && 2 * sample.Count(test) >= sample.Length;
    }

    // East Asian keyboards type digits and signs at full width.
    private static char Narrow(char c) =>
        c is >= '！' and <= '～' ? (char)(c - '！' + '!')
        : c == '−' ? '-'
        : c;

    public InputException Lacks(string cause) =>
        new(
            $"{Path}: {cause}. {(Columns.Any(name => Number(name) is not null) ? "It seems to have no header row. " : "")}Its columns are: "
                + Terminal.Plain(string.Join(", ", Columns.Take(40).Select(name => name[..Math.Min(40, name.Length)])))
        );
}

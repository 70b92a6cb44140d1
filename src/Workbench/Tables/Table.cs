using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;

namespace Kerbside.Workbench.Tables;

/// <summary>
/// A user's file as rows and named columns, whatever its format. Columns are found by their normalized names, so case, spaces
/// and punctuation never matter.
/// </summary>
/// <param name="Path">The file.</param>
/// <param name="RowNoun">What a row is called there: a line, record or feature.</param>
/// <param name="Columns">As the file spells them.</param>
/// <param name="Rows">Without empty ones.</param>
internal sealed record Table(string Path, string RowNoun, IReadOnlyList<string> Columns, IReadOnlyList<Row> Rows)
{
    public const int MaxColumns = 2000;

    private const int SampleSize = 500;
    private const int ColumnsInAComplaint = 40;
    private const int NameLengthInAComplaint = 40;

    /// <summary>Whether any row comes with a geometry beside its cells, even one that cannot be read.</summary>
    public bool HasGeometry { get; init; }

    public IEnumerable<int> AllColumns => Enumerable.Range(0, Columns.Count);

    public string NormalizedName(int column) => CellText.Normalize(Columns[column]);

    /// <summary>The columns whose normalized names pass a test.</summary>
    public IEnumerable<int> ColumnsWhere(Func<string, bool> nameFits) =>
        AllColumns.Where(column => nameFits(NormalizedName(column)));

    /// <summary>The column that a flag names.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public int ColumnNamed(string name, string flag)
    {
        string wanted = CellText.Normalize(name);
        foreach (int column in AllColumns)
        {
            if (NormalizedName(column) == wanted)
                return column;
        }

        throw MissingColumn($"{flag}: there is no column '{name}'");
    }

    /// <summary>A column's cells, without the blank ones.</summary>
    public List<string> FilledCells(int column)
    {
        List<string> filled = [];
        foreach (Row row in Rows)
        {
            if (!CellText.IsBlank(row[column]))
                filled.Add(row[column]);
        }

        return filled;
    }

    /// <summary>Whether at least half of a column's filled cells pass a test, going by an evenly spread sample.</summary>
    public bool MostCells(int column, Func<string, bool> test)
    {
        List<string> filled = FilledCells(column);
        int stride = (filled.Count / SampleSize) + 1;
        int sampled = 0;
        int passed = 0;
        for (int i = 0; i < filled.Count; i += stride)
        {
            sampled++;
            if (test(filled[i]))
                passed++;
        }

        return sampled > 0 && 2 * passed >= sampled;
    }

    /// <summary>The error to throw when a column cannot be found. It lists those that there are.</summary>
    public InputException MissingColumn(string cause)
    {
        bool hasNumberForName = Columns.Any(CellText.IsNumber);
        string hint = hasNumberForName ? "It seems to have no header row. " : "";
        string names = string.Join(", ", Columns.Take(ColumnsInAComplaint).Select(Shorten));
        return new InputException($"{Path}: {cause}. {hint}Its columns are: {Terminal.Plain(names)}");
    }

    private static string Shorten(string name) => name[..Math.Min(NameLengthInAComplaint, name.Length)];
}

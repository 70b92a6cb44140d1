using System.Globalization;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Files;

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
    private const int SampleSize = 500;
    private const int ColumnsInAComplaint = 40;
    private const int LengthInAComplaint = 40;

    /// <summary>Whether any row comes with a geometry beside its cells, even one that cannot be read.</summary>
    public bool HasGeometry { get; init; }

    /// <summary>False if the file has no header row, and its columns are called by their numbers.</summary>
    public bool HasHeader { get; init; } = true;

    /// <summary>The coordinate system that the file gives for the rows' own geometry: a code, or well-known text.</summary>
    public string? GridName { get; init; }

    /// <summary>What the user should know of how it was read.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    public IEnumerable<int> AllColumns => Enumerable.Range(0, Columns.Count);

    /// <summary>A column's name in quotation marks, for a message.</summary>
    public string Quoted(int column) => $"'{Quotation.Of(Columns[column])}'";

    public string NormalizedName(int column) => CellText.Normalize(Columns[column]);

    /// <summary>The columns whose normalized names pass a test.</summary>
    public IEnumerable<int> ColumnsWhere(Func<string, bool> nameFits) =>
        AllColumns.Where(column => nameFits(NormalizedName(column)));

    /// <summary>The column that a flag gives by its name, or by its number from 1.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public int ColumnNamed(string name, string flag)
    {
        string wanted = CellText.Normalize(name);
        foreach (int column in AllColumns)
        {
            if (NormalizedName(column) == wanted)
                return column;
        }

        if (int.TryParse(name, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= Columns.Count)
            return number - 1;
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
        if (!HasHeader)
        {
            string cells = ListShortened(Rows[0].Cells.Select((cell, column) => $"{column + 1}: {cell}"));
            return new InputException($"{Path}: {cause}. It has no header row, so add one, or give columns by number: {cells}");
        }

        string hint = Columns.Any(CellText.IsNumber) ? "It seems to have no header row. " : "";
        return new InputException($"{Path}: {cause}. {hint}Its columns are: {ListShortened(Columns)}");
    }

    private static string ListShortened(IEnumerable<string> texts)
    {
        IEnumerable<string> shortened = texts.Take(ColumnsInAComplaint).Select(text => Quotation.Of(text, LengthInAComplaint));
        return Terminal.Plain(string.Join(", ", shortened));
    }
}

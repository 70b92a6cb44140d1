using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Import.Names;

/// <summary>The columns of a table that hold a name or a label: those that a flag gives, or else a guess.</summary>
internal sealed class NameColumns
{
    /// <summary>What a flag says to take nothing from the file.</summary>
    public const string None = "none";

    private readonly Table _table;
    private readonly string _flag;
    private readonly int[] _guessed;
    private readonly int[] _chosen;
    private readonly bool _isGuess;

    /// <param name="table">The file.</param>
    /// <param name="flag">The flag's own name.</param>
    /// <param name="named">Its value: columns with commas between them, or <see cref="None"/>. Null if it is not given.</param>
    /// <param name="guessed">The likeliest columns, if any are likely.</param>
    /// <exception cref="InputException">The table lacks a column that is named.</exception>
    public NameColumns(Table table, string flag, string? named, int[] guessed)
    {
        _table = table;
        _flag = flag;
        _guessed = guessed;
        _isGuess = named is null;
        _chosen = named switch
        {
            null => guessed,
            None => [],
            _ => [.. named.Split(',').Select(name => table.ColumnNamed(name, flag))],
        };
    }

    public bool IsEmpty => _chosen.Length == 0;

    public string? Read(Row row) => Join(row, _chosen);

    /// <summary>What the guess would have read, if a flag overrules it. An earlier import may have used that.</summary>
    public string? ReadOverruled(Row row) => _isGuess ? null : Join(row, _guessed);

    /// <summary>Tells the user what was chosen.</summary>
    /// <param name="things">What the columns hold, as the start of a sentence.</param>
    public string Describe(string things)
    {
        if (IsEmpty)
            return $"{things} are from no column ({_flag} names one).";

        string noun = _chosen.Length == 1 ? "column" : "columns";
        string names = string.Join(" and ", _chosen.Select(_table.Quoted));
        return $"{things} are from {noun} {names} ({_flag} changes that, or takes '{None}').";
    }

    private static string? Join(Row row, int[] columns)
    {
        string?[] parts = Array.ConvertAll(columns, column => NameText.Tidy(row[column]));
        if (parts.Length <= 1)
            return parts.FirstOrDefault();

        // A word such as "Street" is no name by itself.
        if (parts[..^1].All(part => part is null))
            return null;

        return NameText.Tidy(string.Join(' ', parts));
    }
}

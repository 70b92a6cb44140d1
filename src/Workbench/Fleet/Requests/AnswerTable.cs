using Kerbside.Workbench.CommandLine;

namespace Kerbside.Workbench.Fleet.Requests;

/// <summary>A table whose rows need not have the same columns.</summary>
internal sealed class AnswerTable
{
    private readonly List<Dictionary<string, string>> _rows = [];
    private readonly List<string> _columns = [];

    public void Add(IEnumerable<(string Column, string Cell)> cells)
    {
        Dictionary<string, string> row = [];
        foreach ((string column, string cell) in cells)
        {
            row.TryAdd(column, cell);
            if (!_columns.Contains(column))
                _columns.Add(column);
        }

        _rows.Add(row);
    }

    public void Print(Terminal terminal)
    {
        if (_columns.Count > 0)
            terminal.Say([.. _columns], _rows.Select(CellsOf));

        string[] CellsOf(Dictionary<string, string> row) =>
            [.. _columns.Select(name => row.GetValueOrDefault(name, AnswerCells.Empty))];
    }
}

using Kerbside.Workbench.Files;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>Gathers records that each name their own fields. Columns come in the order in which they are first met.</summary>
/// <param name="path">The file.</param>
/// <param name="rowNoun">What a record is called there.</param>
internal sealed class RecordRows(string path, string rowNoun)
{
    private readonly Dictionary<string, int> _columnByName = [];
    private readonly List<Row> _rows = [];
    private readonly List<string> _cells = [];

    /// <summary>Sets a field of the record that is being read. Fields beyond the limit on columns are passed over.</summary>
    public void SetCell(string name, string text)
    {
        CheckLength(Math.Max(name.Length, text.Length));
        if (_columnByName.Count < InputLimits.Columns)
            _columnByName.TryAdd(name, _columnByName.Count);
        if (!_columnByName.TryGetValue(name, out int column))
            return;

        while (_cells.Count <= column)
            _cells.Add("");
        _cells[column] = text.Trim();
    }

    /// <summary>For a value of the record that is being read.</summary>
    public void CheckLength(int length)
    {
        if (length > InputLimits.CellLength)
            throw InputLimits.CellTooLong(path, $"{rowNoun} {_rows.Count + 1}");
    }

    public void EndRecord(Geometry? geometry, bool isGeometryUnreadable)
    {
        _rows.Add(new Row(_rows.Count + 1, [.. _cells], geometry, isGeometryUnreadable ? Row.UnreadableGeometry : null));
        _cells.Clear();
    }

    public Table ToTable() =>
        new(path, rowNoun, [.. _columnByName.Keys], _rows)
        {
            HasGeometry = _rows.Exists(row => row.Geometry is not null || row.Fault is not null),
        };
}

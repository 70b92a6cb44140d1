using System.Text.Json;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables;

/// <summary>Flattens one file's JSON records into rows. A nested field becomes a column such as <c>location.lat</c>.</summary>
internal sealed class JsonRowReader
{
    private readonly Dictionary<string, int> _columnByName = [];
    private readonly List<string> _cells = [];
    private Geometry? _geometry;
    private string? _fault;

    /// <summary>Those of every record so far, in the order in which they were first met.</summary>
    public IEnumerable<string> Columns => _columnByName.Keys;

    public Row Read(JsonElement record, int number)
    {
        _cells.Clear();
        _geometry = null;
        _fault = null;
        ReadValue("", record);
        return new Row(number, [.. _cells], _geometry, _fault);
    }

    private void ReadValue(string name, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Object)
            ReadObject(name, value);
        else if (value.ValueKind == JsonValueKind.String)
            SetCell(name, value.GetString()!.Trim());
        else if (value.ValueKind != JsonValueKind.Null)
            SetCell(name, value.GetRawText());
    }

    private void ReadObject(string name, JsonElement value)
    {
        if (GeoJsonGeometry.Resembles(value))
        {
            ReadGeometry(value);
            return;
        }

        bool isWrapper = name is "" or "properties" or "attributes" or "fields";
        foreach (JsonProperty field in value.EnumerateObject())
        {
            string fieldName = isWrapper ? field.Name : $"{name}.{field.Name}";
            ReadValue(fieldName, field.Value);
        }
    }

    private void ReadGeometry(JsonElement value)
    {
        if (_geometry is not null)
            return;
        if (!GeoJsonGeometry.TryParse(value, out _geometry))
            _fault = Row.UnreadableGeometry;
    }

    private void SetCell(string name, string text)
    {
        if (_columnByName.Count < Table.MaxColumns)
            _columnByName.TryAdd(name, _columnByName.Count);
        if (!_columnByName.TryGetValue(name, out int column))
            return;

        while (_cells.Count <= column)
            _cells.Add("");
        _cells[column] = text;
    }
}

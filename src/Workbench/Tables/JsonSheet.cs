using System.Text.Json;
using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace Kerbside.Workbench.Tables;

/// <summary>Reads GeoJSON, or a JSON array of records. A nested field becomes a column such as <c>location.lat</c>.</summary>
internal sealed partial class JsonSheet
{
    private const int MaxDepth = 64;
    private const int MaxColumns = 2000;

    private static readonly JsonSerializerOptions GeoJson = new() { Converters = { new GeoJsonConverterFactory() } };

    private readonly Dictionary<string, int> _columns = [];
    private readonly List<string> _cells = [];
    private Geometry? _shape;
    private string? _flaw;

    public static Sheet Parse(string text, string path)
    {
        try
        {
            var options = new JsonDocumentOptions
            {
                MaxDepth = MaxDepth,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            };
            using var document = JsonDocument.Parse(text, options);
            var reader = new JsonSheet();
            (string unit, IEnumerable<JsonElement> records) = RecordsOf(document.RootElement)
                ?? throw new InputException($"{path}: it holds neither GeoJSON features nor a list of records");
            List<Row> rows = [.. records.Select(reader.ReadRow)];
            return new Sheet(path, unit, [.. reader._columns.Keys], rows);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            (string place, string cause) = JsonFault.Describe(error);
            throw new InputException($"{path}: {place}: {cause}");
        }
    }

    private static (string Unit, IEnumerable<JsonElement> Records)? RecordsOf(JsonElement root)
    {
        if (root.ValueKind == JsonValueKind.Array)
            return ("record", root.EnumerateArray());
        if (root.TryGetProperty("geometry", out _) || IsGeometry(root))
            return ("feature", [root]);

        // Portals wrap their list in an object, under one name or another.
        JsonProperty[] lists = [.. root.EnumerateObject().Where(field => field.Value.ValueKind == JsonValueKind.Array)];
        if (lists.Length == 0)
            return null;
        JsonProperty list = lists.MaxBy(field => field.Name == "features" ? int.MaxValue : field.Value.GetArrayLength());
        return (list.Name == "features" ? "feature" : "record", list.Value.EnumerateArray());
    }

    private static bool IsGeometry(JsonElement value) =>
        value.TryGetProperty("type", out _)
        && (value.TryGetProperty("coordinates", out _) || value.TryGetProperty("geometries", out _));

    private Row ReadRow(JsonElement record, int index)
    {
        _cells.Clear();
        (_shape, _flaw) = (null, null);
        Read("", record);
        return new Row(index + 1, [.. _cells], _shape, _flaw);
    }

    private void Read(string name, JsonElement value)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object when IsGeometry(value):
                ReadShape(value);
                break;
            case JsonValueKind.Object:
                foreach (JsonProperty field in value.EnumerateObject())
                {
                    Read(
                        name is "" or "properties" or "attributes" or "fields" ? field.Name : $"{name}.{field.Name}",
                        field.Value
                    );
                }

                break;
            case JsonValueKind.String:
                Set(name, value.GetString()!.Trim());
                break;
            case not JsonValueKind.Null:
                Set(name, value.GetRawText());
                break;
        }
    }

    private void ReadShape(JsonElement geometry)
    {
        try
        {
            // Some portals put their coordinates in quotes.
            _shape ??= JsonSerializer.Deserialize<Geometry>(QuotedNumber().Replace(geometry.GetRawText(), "$1"), GeoJson);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The converter answers a malformed geometry with whatever exception it happens to run into.
            _flaw = "its geometry cannot be read";
        }
    }

    [GeneratedRegex(@"""(-?\d+(\.\d+)?)""")]
    private static partial Regex QuotedNumber();

    private void Set(string name, string text)
    {
        if (_columns.Count < MaxColumns)
            _columns.TryAdd(name, _columns.Count);
        if (!_columns.TryGetValue(name, out int column))
            return;
        while (_cells.Count <= column)
            _cells.Add("");
        _cells[column] = text;
    }
}

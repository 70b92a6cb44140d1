using System.Text.Json;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables;

/// <summary>GeoJSON, or a JSON array of records.</summary>
internal sealed class JsonTableFormat : ITableFormat
{
    private const string Feature = "feature";
    private const string Record = "record";
    private const string FeaturesField = "features";

    private static readonly JsonDocumentOptions Options = new()
    {
        MaxDepth = InputFile.MaxDepth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public bool Recognizes(InputFile file) => file.LooksLikeJson;

    public Table Read(InputFile file)
    {
        try
        {
            using var document = JsonDocument.Parse(file.Text, Options);
            return ReadRoot(file.Path, document.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The second is how the reader reports an escape that is not a character.
            throw JsonComplaint.About(file.Path, error);
        }
    }

    private static Table ReadRoot(string path, JsonElement root)
    {
        if (root.ValueKind == JsonValueKind.Array)
            return ReadRecords(path, Record, root.EnumerateArray());
        if (root.TryGetProperty("geometry", out _) || GeoJsonGeometry.Resembles(root))
            return ReadRecords(path, Feature, [root]);

        // Portals wrap their list in an object, under one name or another.
        JsonProperty[] lists = [.. root.EnumerateObject().Where(field => field.Value.ValueKind == JsonValueKind.Array)];
        if (lists.Length == 0)
            throw new InputException($"{path}: it holds neither GeoJSON features nor a list of records");

        JsonProperty list = lists.MaxBy(RankList);
        string rowNoun = list.Name == FeaturesField ? Feature : Record;
        return ReadRecords(path, rowNoun, list.Value.EnumerateArray());
    }

    private static int RankList(JsonProperty list) => list.Name == FeaturesField ? int.MaxValue : list.Value.GetArrayLength();

    private static Table ReadRecords(string path, string rowNoun, IEnumerable<JsonElement> records)
    {
        var reader = new JsonRowReader();
        List<Row> rows = [];
        foreach (JsonElement record in records)
            rows.Add(reader.Read(record, rows.Count + 1));

        // The only fault that a record can have is a geometry that cannot be read.
        bool hasGeometry = rows.Exists(row => row.Geometry is not null || row.Fault is not null);
        return new Table(path, rowNoun, [.. reader.Columns], rows) { HasGeometry = hasGeometry };
    }
}

using System.Text.Json;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>GeoJSON, Esri JSON, or a JSON list of records.</summary>
internal sealed class JsonTableFormat : ITableFormat
{
    private const string Feature = "feature";
    private const string Record = "record";
    private const string FeaturesField = "features";

    public bool Recognizes(InputFile file) => file.LooksLikeJson;

    public Table Read(InputFile file, LayerChoice layers) =>
        JsonInput.Read(
            file,
            root => ReadRoot(file.Path, root) with { GridName = FindGridName(root), Remarks = [.. RemarksOn(file.Path, root)] }
        );

    private static Table ReadRoot(string path, JsonElement root)
    {
        if (root.ValueKind == JsonValueKind.Array)
            return ReadRecords(path, Record, root.EnumerateArray());
        if (root.TryGetProperty("geometry", out _) || GeoJsonGeometry.Resembles(root))
            return ReadRecords(path, Feature, [root]);

        // Portals wrap their list in an object, under one name or another. The Curb Data Specification wraps it twice.
        JsonProperty[] lists = [.. ListsIn(root), .. ListsIn(root.Field("data")), .. ListsIn(root.Field("result"))];
        if (lists.Length == 0)
            throw new InputException($"{path}: it holds neither GeoJSON features nor a list of records");

        JsonProperty list = lists.MaxBy(RankList);
        string rowNoun = list.Name == FeaturesField ? Feature : Record;
        return ReadRecords(path, rowNoun, list.Value.EnumerateArray());
    }

    private static IEnumerable<JsonProperty> ListsIn(JsonElement? wrapper)
    {
        if (wrapper is not { ValueKind: JsonValueKind.Object } fields)
            return [];
        return fields.EnumerateObject().Where(field => field.Value.ValueKind == JsonValueKind.Array);
    }

    private static int RankList(JsonProperty list) => list.Name == FeaturesField ? int.MaxValue : list.Value.GetArrayLength();

    private static Table ReadRecords(string path, string rowNoun, IEnumerable<JsonElement> records)
    {
        var rows = new RecordRows(path, rowNoun);
        var reader = new JsonRowReader(rows);
        foreach (JsonElement record in records)
            reader.Read(record);
        return rows.ToTable();
    }

    private static string? FindGridName(JsonElement root)
    {
        JsonElement? firstShape = root.Field(FeaturesField).Items().FirstOrDefault().Field("geometry");
        JsonElement? esri = root.Field("spatialReference") ?? firstShape?.Field("spatialReference");
        JsonElement? geoJson = root.Field("crs")?.Field("properties");
        JsonElement? name = esri?.Field("wkt") ?? esri?.Field("latestWkid") ?? esri?.Field("wkid");
        name ??= geoJson?.Field("name") ?? geoJson?.Field("code");
        return name.Text() is { Length: > 0 } text ? text : null;
    }

    private static IEnumerable<string> RemarksOn(string path, JsonElement root)
    {
        const string Mark = "exceededTransferLimit";
        if ((root.Field(Mark) ?? root.Field("properties")?.Field(Mark))?.ValueKind == JsonValueKind.True)
            yield return $"Warning: {path} is only the first page of its list: the server cut it short. Download the whole.";
    }
}

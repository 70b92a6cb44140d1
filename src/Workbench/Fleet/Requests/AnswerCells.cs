using System.Globalization;
using System.Text.Json;
using Kerbside.Protocol;
using Kerbside.Protocol.Payloads;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Requests;

/// <summary>Words the values of any answer for a person. Its times become local.</summary>
internal sealed class AnswerCells(ReadableClock clock)
{
    public const string Empty = "-";

    private static readonly string[] TimeFields = ["time", "at", "until", "lastChange", "lastHeard", "certificateExpires"];

    public static JsonProperty[] FieldsOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object ? [.. value.EnumerateObject()] : [];

    public static JsonElement[] ItemsOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [];

    public static bool HasParts(JsonElement value) => FieldsOf(value).Length > 0 || ItemsOf(value).Length > 0;

    public static bool AreRecords(JsonElement[] items) =>
        items.Length > 0 && items.All(item => item.ValueKind == JsonValueKind.Object);

    public static string Of(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.String)
            return value.GetString()!;

        bool isContainer = value.ValueKind is JsonValueKind.Object or JsonValueKind.Array;
        bool isEmpty = isContainer ? !HasParts(value) : value.ValueKind == JsonValueKind.Null;
        return isEmpty ? Empty : Payload.Json.Write(value);
    }

    public string Of(JsonProperty field) =>
        TimeFields.Contains(field.Name) && TimeIn(field.Value) is { } time ? clock.ToSecond(time) : Of(field.Value);

    private static DateTimeOffset? TimeIn(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Number)
            return value.TryGetInt64(out long milliseconds) ? EpochMilliseconds.ToTime(milliseconds) : null;

        string? text = value.ValueKind == JsonValueKind.String ? value.GetString() : null;
        return DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out DateTimeOffset time) ? time : null;
    }
}

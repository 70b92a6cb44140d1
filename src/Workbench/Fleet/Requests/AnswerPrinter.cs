using System.Text.Json;
using Kerbside.Protocol.Payloads;
using Kerbside.Workbench.CommandLine;

namespace Kerbside.Workbench.Fleet.Requests;

/// <summary>Prints any answer for a person, whatever its shape: fields as lines, and lists of records as tables.</summary>
internal sealed class AnswerPrinter(Terminal terminal)
{
    private const string IndentStep = "  ";
    private const string EmptyCell = "-";

    public void Print(JsonElement data) => PrintFields(data, indent: "");

    private static JsonProperty[] FieldsOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object ? [.. value.EnumerateObject()] : [];

    private static JsonElement[] ItemsOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [];

    private static bool HasParts(JsonElement value) => FieldsOf(value).Length > 0 || ItemsOf(value).Length > 0;

    private static string CellOf(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.String)
            return value.GetString()!;

        bool isContainer = value.ValueKind is JsonValueKind.Object or JsonValueKind.Array;
        bool isEmpty = isContainer ? !HasParts(value) : value.ValueKind == JsonValueKind.Null;
        return isEmpty ? EmptyCell : Payload.Json.Write(value);
    }

    private static string CellOf(JsonElement record, string column) =>
        record.TryGetProperty(column, out JsonElement value) ? CellOf(value) : EmptyCell;

    private void PrintFields(JsonElement value, string indent)
    {
        JsonProperty[] fields = FieldsOf(value);
        int labelWidth = fields.Select(field => LabelOf(field).Length).DefaultIfEmpty().Max();
        foreach (JsonProperty field in fields)
        {
            string label = LabelOf(field).PadRight(labelWidth);
            string cell = HasParts(field.Value) ? "" : CellOf(field.Value);
            terminal.Say($"{indent}{label} {cell}".TrimEnd());
            PrintFields(field.Value, indent + IndentStep);
            PrintItems(ItemsOf(field.Value), indent + IndentStep);
        }

        static string LabelOf(JsonProperty field) => $"{field.Name}:";
    }

    private void PrintItems(JsonElement[] items, string indent)
    {
        if (items.Length > 0 && items.All(item => item.ValueKind == JsonValueKind.Object))
        {
            PrintTable(items);
            return;
        }

        foreach (JsonElement item in items)
        {
            JsonElement[] lines = item.ValueKind == JsonValueKind.Array ? ItemsOf(item) : [item];
            foreach (JsonElement line in lines)
                terminal.Say(indent + CellOf(line));
        }
    }

    private void PrintTable(JsonElement[] records)
    {
        string[] columns = [.. records.SelectMany(FieldsOf).Select(field => field.Name).Distinct()];
        if (columns.Length > 0)
            terminal.Say(columns, records.Select(RowOf));

        string[] RowOf(JsonElement record) => [.. columns.Select(column => CellOf(record, column))];
    }
}

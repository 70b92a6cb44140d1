using System.Text.Json.Nodes;
using Kerbside.Protocol;

namespace Kerbside.Workbench.CommandLine;

/// <summary>Prints any answer for a person: fields as lines, and lists of records as tables.</summary>
internal static class JsonText
{
    public static void Print(JsonNode? json, Terminal terminal, string indent = "")
    {
        int width = json.Fields().Select(field => field.Key.Length).DefaultIfEmpty().Max() + 1;
        foreach ((string name, JsonNode? value) in json.Fields())
        {
            bool isNested = value is JsonObject { Count: > 0 } or JsonArray { Count: > 0 };
            terminal.Say($"{indent}{$"{name}:".PadRight(width)} {(isNested ? "" : Cell(value))}".TrimEnd());
            if (value is JsonArray { Count: > 0 } records && records.All(record => record is JsonObject))
            {
                string[] columns = [.. records.SelectMany(record => record.Fields()).Select(field => field.Key).Distinct()];
                terminal.Say(columns, records.Select(record => columns.Select(column => Cell(record.Field(column))).ToArray()));
                continue;
            }

            Print(value, terminal, indent + "  ");
            foreach (JsonNode? item in value.Items().SelectMany(item => item is JsonArray lines ? lines : [item?.DeepClone()]))
                terminal.Say($"{indent}  {Cell(item)}");
        }
    }

    private static string Cell(JsonNode? value) =>
        value is null or JsonArray { Count: 0 } or JsonObject { Count: 0 } ? "-" : value.Text() ?? Json.Write(value);
}

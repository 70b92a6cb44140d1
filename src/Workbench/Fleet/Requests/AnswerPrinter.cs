using System.Text.Json;
using Kerbside.Workbench.CommandLine;

namespace Kerbside.Workbench.Fleet.Requests;

/// <summary>Prints any answer for a person, whatever its shape: fields as lines, and lists of records as tables.</summary>
internal sealed class AnswerPrinter(Terminal terminal, AnswerCells cells)
{
    private const string IndentStep = "  ";

    public void Print(JsonElement data) => PrintFields(data, indent: "");

    private void PrintFields(JsonElement value, string indent)
    {
        JsonProperty[] fields = AnswerCells.FieldsOf(value);
        int labelWidth = fields.Select(field => LabelOf(field).Length).DefaultIfEmpty().Max();
        foreach (JsonProperty field in fields)
        {
            string label = LabelOf(field).PadRight(labelWidth);
            string cell = AnswerCells.HasParts(field.Value) ? "" : cells.Of(field);
            terminal.Say($"{indent}{label} {cell}".TrimEnd());
            PrintFields(field.Value, indent + IndentStep);
            PrintItems(AnswerCells.ItemsOf(field.Value), indent + IndentStep);
        }

        static string LabelOf(JsonProperty field) => $"{field.Name}:";
    }

    private void PrintItems(JsonElement[] items, string indent)
    {
        if (AnswerCells.AreRecords(items))
        {
            var table = new AnswerTable();
            foreach (JsonElement record in items)
                table.Add(AnswerCells.FieldsOf(record).Select(field => (field.Name, cells.Of(field))));
            table.Print(terminal);
            return;
        }

        foreach (JsonElement item in items)
        {
            JsonElement[] lines = item.ValueKind == JsonValueKind.Array ? AnswerCells.ItemsOf(item) : [item];
            foreach (JsonElement line in lines)
                terminal.Say(indent + AnswerCells.Of(line));
        }
    }
}

using System.Text.Json;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Payloads;
using Kerbside.Workbench.CommandLine;

namespace Kerbside.Workbench.Fleet.Requests;

/// <summary>
/// Prints several cabinets' answers as one table. A cabinet has one row, or one for each record if its answer is just a list.
/// </summary>
internal sealed class FleetAnswerPrinter(Terminal terminal, AnswerCells cells)
{
    private const string FaultsField = "faults";

    public void Print(IReadOnlyList<CabinetAnswer> answers)
    {
        var table = new AnswerTable();
        foreach (CabinetAnswer answer in answers.Where(answer => answer.Response is not null))
        {
            string result = answer.Error ?? answer.Excerpt?.Warning ?? "done";
            foreach (JsonElement record in RecordsOf(answer.Excerpt?.Data ?? default))
                table.Add([("Cabinet", answer.Cabinet), ("Result", result), .. AnswerCells.FieldsOf(record).Select(CellOf)]);
        }

        table.Print(terminal);
        CabinetAnswer[] silent = [.. answers.Where(answer => answer.Response is null)];
        foreach (IGrouping<string, string> alike in silent.GroupBy(CauseOf, answer => answer.Cabinet))
            terminal.Say($"No answer from {Wording.List(alike)}: {alike.Key}");

        int done = answers.Count(answer => answer.Error is null);
        terminal.Say($"The command ran on {done} of {Wording.Count(answers.Count, "cabinet")}.");
    }

    private static string CauseOf(CabinetAnswer answer) => answer.Error!.Replace(RequestLine.NoAnswerFrom(answer.Cabinet), "");

    private static JsonElement[] RecordsOf(JsonElement data)
    {
        JsonElement[] items = AnswerCells.FieldsOf(data) is [var only] ? AnswerCells.ItemsOf(only.Value) : [];
        return AnswerCells.AreRecords(items) ? items : [data];
    }

    private (string Column, string Cell) CellOf(JsonProperty field)
    {
        JsonElement[] items = AnswerCells.ItemsOf(field.Value);
        if (items.Length == 0)
            return (field.Name, cells.Of(field));
        if (field.Name == FaultsField)
            return (field.Name, string.Join("; ", items.Select(fault => Payload.Json.Read<FaultExcerpt>(fault)?.ToFault())));
        if (AnswerCells.AreRecords(items))
            return (field.Name, Wording.Count(items.Length, "entry", "entries"));
        return (field.Name, string.Join(", ", items.Select(item => AnswerCells.Of(item).Trim()).Where(text => text.Length > 0)));
    }
}

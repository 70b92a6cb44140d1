using System.Text.Json;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Events;
using Kerbside.Workbench.Fleet.Exports.Formats;
using Kerbside.Workbench.Fleet.Watching;
using Microsoft.Data.Sqlite;

namespace Kerbside.Workbench.Fleet.Exports;

/// <summary>The files that <c>collect</c> is asked for. Each replaces an earlier one only once it is whole.</summary>
/// <param name="store">The archive's path.</param>
/// <param name="selection">What to export of it.</param>
/// <param name="files">The district files at hand, by their districts' ids.</param>
internal sealed class ArchiveExport(string store, EventSelection selection, IReadOnlyDictionary<string, DistrictFile> files)
{
    public string? CsvPath { get; init; }

    public string? CdsPath { get; init; }

    /// <exception cref="InputException">The archive cannot be read, a file cannot be written, or it is cancelled.</exception>
    public void Write(Terminal terminal, CancellationToken cancel)
    {
        try
        {
            using var archive = new ArchiveReader(store, selection);
            if (CsvPath is not null)
                WriteCsv(CsvPath, archive, terminal, cancel);
            if (CdsPath is not null)
                WriteCds(CdsPath, archive.Events(), terminal, cancel);
        }
        catch (SqliteException error)
        {
            throw new InputException($"{store}: cannot be used as an event archive: {error.Message}{RemedyFor(error)}");
        }
        catch (JsonException error)
        {
            throw new InputException($"{store}: an event in it has been damaged: {error.Message}");
        }
    }

    /// <summary>Warns if the amounts come from another file than the cabinets hold.</summary>
    public async Task CompareWithCabinetsAsync(BrokerSettings broker, Terminal terminal)
    {
        if (CsvPath is null)
            return;

        try
        {
            foreach (DistrictFile file in files.Values)
            {
                await using DistrictWatch watch = await DistrictWatch.OpenAsync(new FleetAccess(broker, file.District.Id, file));
                if (OtherFiles.WarningOf(watch, file) is { } warning)
                    terminal.Remark($"{warning} For the right amounts, give --tariffs the file that was published.");
            }
        }
        catch (InputException error)
        {
            terminal.Remark($"The amounts' district file could not be compared with the cabinets': {error.Message}");
        }
    }

    private static string RemedyFor(SqliteException error) =>
        error.SqliteErrorCode switch
        {
            SQLitePCL.raw.SQLITE_FULL => " An export sorts in a temporary folder; name one with more room in SQLITE_TMPDIR.",
            SQLitePCL.raw.SQLITE_READONLY or SQLitePCL.raw.SQLITE_CANTOPEN =>
                " While no collector runs, SQLite must be able to write in the archive's folder; or export from a copy.",
            _ => "",
        };

    private static IEnumerable<T> UntilCancelled<T>(IEnumerable<T> rows, CancellationToken cancel)
    {
        foreach (T row in rows)
        {
            if (cancel.IsCancellationRequested)
                throw new InputException("the export was stopped, and its unfinished file is not kept");
            yield return row;
        }
    }

    private void WriteCsv(string path, ArchiveReader archive, Terminal terminal, CancellationToken cancel)
    {
        IEnumerable<EndedStay> stays = UntilCancelled(archive.EndedStays(), cancel);
        var costing = new StayCosting(files);
        var caveats = new StayCaveats();
        terminal.Save(path, stream => EventExport.WriteStaysCsv(stream, stays.Select(CostAndCount)));
        foreach (string caveat in caveats.Lines())
            terminal.Remark(caveat);
        if (archive.CountStaysWithNoBeginning() is > 0 and var unbegun)
            terminal.Remark($"Left out: {Wording.Count(unbegun, "stay")} whose end is in the store, but not its beginning.");

        CostedStay CostAndCount(EndedStay stay)
        {
            CostedStay costed = costing.Cost(stay);
            caveats.Count(costed);
            return costed;
        }
    }

    private void WriteCds(string path, StoredEvents events, Terminal terminal, CancellationToken cancel)
    {
        DistrictFile? file = selection.District is null ? null : files.GetValueOrDefault(selection.District);
        StoredEvents stoppable = events with { NewestFirst = UntilCancelled(events.NewestFirst, cancel) };
        terminal.SaveJson(path, EventExport.Cds(stoppable, file), ExportJson.Default.EventsResponse);
    }
}

using Kerbside.CabinetMachine.Logging;
using Kerbside.CabinetMachine.Saved;
using Kerbside.Protocol.Commands;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine.Storage;

/// <summary>The latest changes that this cabinet has carried out. Each is logged and stored.</summary>
internal sealed class AuditTrail(Records saved, WriteBuffer writes, ILogger logger)
{
    private readonly List<AuditEntry> _entries = EntriesOf(saved);

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<AuditEntry> Entries => _entries;

    public void Add(AuditEntry entry)
    {
        string result = entry.Data.GetRawText();
        logger.CarriedOut(entry.Command, result);
        writes.Unsaved.Audit.Add(SavedJson.Write(entry));
        _entries.Add(entry);
        _entries.KeepNewest(StoreBounds.AuditEntries);
    }

    /// <summary>Takes what a disk held that could not be read at the start, and gives those entries.</summary>
    public IReadOnlyList<AuditEntry> Recall(Records late)
    {
        List<AuditEntry> earlier = EntriesOf(late);
        _entries.InsertRange(0, earlier);
        _entries.KeepNewest(StoreBounds.AuditEntries);
        return earlier;
    }

    private static List<AuditEntry> EntriesOf(Records records) =>
        [.. records.Audit.Select(SavedJson.Read<AuditEntry>).OfType<AuditEntry>()];
}

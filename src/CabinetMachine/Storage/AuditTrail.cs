using Kerbside.CabinetMachine.Logging;
using Kerbside.CabinetMachine.Saved;
using Kerbside.Protocol.Commands;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine.Storage;

/// <summary>The latest changes that this cabinet has carried out. Each is logged and stored.</summary>
internal sealed class AuditTrail(Records saved, WriteBuffer writes, ILogger logger)
{
    private readonly List<AuditEntry> _entries = [.. saved.Audit.Select(SavedJson.Read<AuditEntry>).OfType<AuditEntry>()];

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<AuditEntry> Entries => _entries;

    public void Add(AuditEntry entry)
    {
        string result = entry.Data.GetRawText();
        logger.CarriedOut(entry.Command, result);
        writes.Unsaved.Audit.Add(SavedJson.Write(entry));
        _entries.Add(entry);
        if (_entries.Count > StoreBounds.AuditEntries)
            _entries.RemoveAt(0);
    }
}

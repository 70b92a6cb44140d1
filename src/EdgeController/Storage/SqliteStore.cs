using Kerbside.CabinetLoop.Stores;
using Kerbside.CabinetMachine.Saved;
using Kerbside.Platform.Databases;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol.Events;
using Microsoft.Data.Sqlite;

namespace Kerbside.Controller.Storage;

/// <summary>The tables of the state folder's <c>cabinet.db</c>. A commit is one transaction, and survives a power cut.</summary>
internal sealed class SqliteStore : IStore
{
    private readonly StoreFile _file;
    private readonly Fallback _fallback;
    private EventTable _events = new(LastPosition: 0, DeliveredUpTo: 0, Dropped: 0);

    public SqliteStore(string folder, Action? claim = null)
    {
        _file = new StoreFile(folder, CabinetSchema.Formats, ReadFigures, CountOutboxAsLost) { Claim = claim };
        _fallback = new Fallback(folder);
    }

    public StoreFigures Figures => new(_events.Waiting, _events.Dropped, _file.DamagedCopy);

    public Records Load()
    {
        if (_fallback.IsHandedBack)
            _file.WhileClosed(TakeFallbackIfNeeded);
        return _file.Use(Load);
    }

    public void Commit(Records records)
    {
        _events = _file.Use(database => Commit(database, records));
        _fallback.Note(records, isAfterDamage: _file.DamagedCopy is not null);
    }

    public IReadOnlyList<OutboxEvent> ReadOutbox(long after, int most) =>
        _file.Use(database => _events.ReadOutbox(database, after, most));

    public IReadOnlyList<NumberedEvent> ReadHistory(EventNumber from, int most) =>
        _file.Use(database => EventTable.ReadHistory(database, from, most));

    public void Dispose() => _file.Dispose();

    private static Records LoadFrom(string folder)
    {
        using var store = new SqliteStore(folder);
        return store.Load();
    }

    private static void CommitTo(string folder, Records records)
    {
        using var store = new SqliteStore(folder);
        store.Commit(records);
    }

    private static Records Load(Database database)
    {
        var saved = new Records();
        foreach ((string key, string document) in database.Query("SELECT key, value FROM facts", ReadFact))
            saved.Facts[key] = document;
        saved.Stays.AddRange(database.Query("SELECT id, bay, rate, currency, arrived FROM open_stays", ReadOpenStay));
        saved.Audit.AddRange(database.Query("SELECT entry FROM audit ORDER BY number", row => Checked(row.GetString(0))));
        return saved;
    }

    private static KeyValuePair<string, string> ReadFact(SqliteDataReader row) =>
        new(row.GetString(0), Checked(row.GetString(1)));

    private static Stay ReadOpenStay(SqliteDataReader row) =>
        new(Guid.Parse(row.GetString(0)), row.GetString(1), new Rate(row.GetInt32(2)), row.GetString(3), row.GetInt64(4), null);

    private static string Checked(string document)
    {
        if (!SavedJson.IsSound(document))
            throw new FormatException("a stored document is not JSON");
        return document;
    }

    private static void Write(Database database, Stay stay)
    {
        object?[] values = [stay.Bay, stay.Id.ToString(), stay.Rate.MinorUnits, stay.Currency, stay.Arrived, stay.Departed];
        if (stay.Departed is null)
        {
            database.Run("REPLACE INTO open_stays VALUES ($0, $1, $2, $3, $4)", values);
            return;
        }

        // A stay that was not open is a correction. No index finds it, since every stay would pay for that with a page.
        const string DeleteRecent = "DELETE FROM stays WHERE number > (SELECT max(number) FROM stays) - $1 AND id = $0";
        bool wasOpen = database.Run("DELETE FROM open_stays WHERE bay = $0 AND id = $1", values) > 0;
        if (!wasOpen)
            database.Run(DeleteRecent, stay.Id.ToString(), 2 * StoreBounds.CorrectableStays);

        database.Run("INSERT INTO stays VALUES (NULL, $0, $1, $2, $3, $4, $5)", values);
    }

    private static void KeepNewest(Database database, string table, int count) =>
        database.Run($"DELETE FROM {table} WHERE number <= (SELECT max(number) FROM {table}) - $0", count);

    private void TakeFallbackIfNeeded()
    {
        if (_fallback.HasCopy && (_fallback.HasSeenDamage || !_file.IsUsable(Load)))
            _fallback.Restore(LoadFrom, CommitTo);
        _fallback.Remove();
    }

    private EventTable Commit(Database database, Records records)
    {
        EventTable committed = _events;
        database.InTransaction(() =>
        {
            foreach ((string key, string document) in records.Facts)
                database.Run("REPLACE INTO facts VALUES ($0, $1)", key, document);
            foreach (Stay stay in records.Stays)
                Write(database, stay);
            foreach (string entry in records.Audit)
                database.Run("INSERT INTO audit (entry) VALUES ($0)", entry);
            if (records.Stays.Exists(stay => stay.Departed is not null))
                KeepNewest(database, "stays", StoreBounds.Stays);
            if (records.Audit.Count > 0)
                KeepNewest(database, "audit", StoreBounds.AuditEntries);
            committed = _events.Write(database, records);
        });
        return committed;
    }

    private void ReadFigures(Database database) => _events = _events.ReadFrom(database);

    private void CountOutboxAsLost(Database replacement) => _events.CountOutboxAsLost(replacement);
}

using Kerbside.CabinetLoop.Stores;
using Kerbside.CabinetMachine.Saved;
using Kerbside.Platform.Databases;
using Kerbside.Pricing.Districts;
using Microsoft.Data.Sqlite;

namespace Kerbside.Controller.Storage;

/// <summary>The tables of the state folder's <c>cabinet.db</c>. A commit is one transaction, and survives a power cut.</summary>
internal sealed class SqliteStore : IStore
{
    private const int Version = 1;
    private const string Schema = """
        CREATE TABLE facts (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
        CREATE TABLE open_stays (
            bay TEXT PRIMARY KEY, id TEXT NOT NULL, rate INTEGER NOT NULL, currency TEXT NOT NULL, arrived INTEGER NOT NULL
        ) WITHOUT ROWID;
        CREATE TABLE stays (
            number INTEGER PRIMARY KEY, bay TEXT NOT NULL, id TEXT NOT NULL, rate INTEGER NOT NULL, currency TEXT NOT NULL,
            arrived INTEGER NOT NULL, departed INTEGER NOT NULL);
        CREATE TABLE outbox (number INTEGER PRIMARY KEY, payload TEXT NOT NULL);
        CREATE TABLE audit (number INTEGER PRIMARY KEY, entry TEXT NOT NULL);
        CREATE TABLE losses (events INTEGER NOT NULL);
        INSERT INTO losses VALUES (0)
        """;

    private readonly StoreFile _file;
    private long _lastNumber;
    private long _waiting;
    private long _dropped;

    public SqliteStore(string folder) => _file = new StoreFile(folder, Version, Schema, ReadFigures, CountOutboxAsLost);

    public StoreFigures Figures => new(_waiting, _dropped, _file.DamagedCopy);

    public Records Load() => _file.Use(Load);

    public void Commit(Records records)
    {
        OutboxChange change = _file.Use(database => Commit(database, records));
        _lastNumber += records.Events.Count;
        _waiting += records.Events.Count - change.Delivered - change.Dropped;
        _dropped += change.Dropped;
    }

    public IReadOnlyList<OutboxEvent> ReadOutbox(long after, int most)
    {
        const string Sql = "SELECT number, payload FROM outbox WHERE number > $0 ORDER BY number LIMIT $1";
        return _file.Use(database => database.Query(Sql, ReadEvent, after, most).ToList());
    }

    public void Dispose() => _file.Dispose();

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

    private static OutboxEvent ReadEvent(SqliteDataReader row) => new(row.GetInt64(0), row.GetString(1));

    private static string Checked(string document)
    {
        if (!SavedJson.IsSound(document))
            throw new FormatException("a stored document is not JSON");
        return document;
    }

    private static void Write(Database database, Stay stay)
    {
        const string Begin = "REPLACE INTO open_stays VALUES ($0, $1, $2, $3, $4)";
        const string End = """
            DELETE FROM open_stays WHERE bay = $0 AND id = $1;
            INSERT INTO stays VALUES (NULL, $0, $1, $2, $3, $4, $5)
            """;
        string sql = stay.Departed is null ? Begin : End;
        database.Run(sql, stay.Bay, stay.Id.ToString(), stay.Rate.MinorUnits, stay.Currency, stay.Arrived, stay.Departed);
    }

    private static int KeepNewest(Database database, string table, int count) =>
        database.Run($"DELETE FROM {table} WHERE number <= (SELECT max(number) FROM {table}) - $0", count);

    private OutboxChange Commit(Database database, Records records)
    {
        OutboxChange change = default;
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
            change = WriteOutbox(database, records);
        });
        return change;
    }

    private OutboxChange WriteOutbox(Database database, Records records)
    {
        int delivered = database.Run("DELETE FROM outbox WHERE number <= $0", records.DeliveredUpTo);
        for (int index = 0; index < records.Events.Count; index++)
            database.Run("INSERT INTO outbox VALUES ($0, $1)", _lastNumber + 1 + index, records.Events[index]);

        int dropped = KeepNewest(database, "outbox", StoreBounds.Events);
        if (dropped > 0)
            database.Run("UPDATE losses SET events = events + $0", dropped);
        return new OutboxChange(delivered, dropped);
    }

    private void ReadFigures(Database database)
    {
        long first = database.Number("SELECT min(number) FROM outbox");
        long last = database.Number("SELECT max(number) FROM outbox");
        _waiting = last == 0 ? 0 : last - first + 1;
        _lastNumber = Math.Max(_lastNumber, last);
        _dropped = database.Number("SELECT events FROM losses");
    }

    private void CountOutboxAsLost(Database replacement) => replacement.Run("UPDATE losses SET events = $0", _dropped + _waiting);

    private readonly record struct OutboxChange(int Delivered, int Dropped);
}

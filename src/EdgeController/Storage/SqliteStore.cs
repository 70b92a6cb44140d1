using System.Text;
using System.Text.Json.Nodes;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Databases;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Microsoft.Data.Sqlite;

namespace Kerbside.Controller.Storage;

/// <summary>The state folder's <c>cabinet.db</c>. A damaged file is put aside, never deleted, and a new one takes its place.</summary>
internal sealed class SqliteStore(string folder, StoreBounds bounds) : IStore
{
    public const string FileName = "cabinet.db";

    private const int Version = 1;
    private const int Busy = 5;
    private const int Corrupt = 11;
    private const int NotADatabase = 26;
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

    private readonly string _path = Path.Combine(folder, FileName);
    private Database? _database;
    private long _lastNumber;

    public long Waiting { get; private set; }

    public long Dropped { get; private set; }

    public string? DamagedCopy { get; private set; }

    public Records Load() =>
        Use(database =>
        {
            var saved = new Records();
            foreach (
                (string key, string value) in database.Query("SELECT key, value FROM facts", row =>
                    (row.GetString(0), row.GetString(1))
                )
            )
            {
                saved.Facts[key] = Parse(value);
            }

            saved.Stays.AddRange(
                database.Query("SELECT id, bay, rate, currency, arrived FROM open_stays", row => new Stay(
                    Guid.Parse(row.GetString(0)),
                    row.GetString(1),
                    new Rate(row.GetInt32(2)),
                    row.GetString(3),
                    row.GetInt64(4),
                    null
                ))
            );
            saved.Audit.AddRange(database.Query("SELECT entry FROM audit ORDER BY number", row => Parse(row.GetString(0))));
            return saved;
        });

    public void Commit(Records records) =>
        Use(database =>
        {
            (long number, int delivered, int dropped) = (_lastNumber, 0, 0);
            database.InTransaction(() =>
            {
                foreach ((string key, JsonObject value) in records.Facts)
                    database.Run("REPLACE INTO facts VALUES ($0, $1)", key, Json.Write(value));
                foreach (Stay stay in records.Stays)
                    Write(database, stay);
                foreach (JsonObject entry in records.Audit)
                    database.Run("INSERT INTO audit (entry) VALUES ($0)", Json.Write(entry));
                delivered = database.Run("DELETE FROM outbox WHERE number <= $0", records.DeliveredUpTo);
                foreach (string payload in records.Events)
                    database.Run("INSERT INTO outbox VALUES ($0, $1)", ++number, payload);

                Prune(database, "stays", bounds.Stays);
                Prune(database, "audit", bounds.Audit);
                if ((dropped = Prune(database, "outbox", bounds.Events)) > 0)
                    database.Run("UPDATE losses SET events = events + $0", dropped);
            });
            (_lastNumber, Waiting, Dropped) = (number, Waiting + records.Events.Count - delivered - dropped, Dropped + dropped);
            return true;
        });

    public IReadOnlyList<(long Number, string Payload)> ReadOutbox(long after, int most) =>
        Use(database =>
            database
                .Query(
                    "SELECT number, payload FROM outbox WHERE number > $0 ORDER BY number LIMIT $1",
                    row => (row.GetInt64(0), row.GetString(1)),
                    after,
                    most
                )
                .ToList()
        );

    public void Dispose()
    {
        _database?.Dispose();
        _database = null;
    }

    private static JsonObject Parse(string text) =>
        Json.ParseObject(Encoding.UTF8.GetBytes(text), maxDepth: 64)
        ?? throw new FormatException("a stored document is not JSON");

    private static int Prune(Database database, string table, int keep) =>
        database.Run($"DELETE FROM {table} WHERE number <= (SELECT max(number) FROM {table}) - $0", keep);

    private static void Write(Database database, Stay stay) =>
        database.Run(
            stay.Departed is null
                ? "REPLACE INTO open_stays VALUES ($0, $1, $2, $3, $4)"
                : "DELETE FROM open_stays WHERE bay = $0 AND id = $1; INSERT INTO stays VALUES (NULL, $0, $1, $2, $3, $4, $5)",
            stay.Bay,
            stay.Id.ToString(),
            stay.Rate.MinorUnits,
            stay.Currency,
            stay.Arrived,
            stay.Departed
        );

    private T Use<T>(Func<Database, T> work)
    {
        try
        {
            try
            {
                return work(_database ??= Open());
            }
            catch (Exception error)
                when (error is SqliteException { SqliteErrorCode: Corrupt or NotADatabase } or FormatException)
            {
                long lost = Dropped + Waiting;
                PutAside();
                Open().Run("UPDATE losses SET events = $0", Dropped = lost);
                return work(_database!);
            }
        }
        catch (Exception error)
            when (error is SqliteException or UnauthorizedAccessException or InputException or InvalidOperationException)
        {
            Dispose();
            throw new IOException(
                error is SqliteException { SqliteErrorCode: Busy } ? "another kerbsided is using this folder" : error.Message,
                error
            );
        }
    }

    private Database Open()
    {
        Directory.CreateDirectory(folder);

        // SQLite would take an emptied file for a new one, and say nothing.
        if (new FileInfo(_path) is { Exists: true, Length: 0 } && DamagedCopy is null)
            PutAside();
        _database = new Database(_path, Version, Schema, exclusive: true);
        long last = _database.Number("SELECT max(number) FROM outbox");
        Waiting = last == 0 ? 0 : last - _database.Number("SELECT min(number) FROM outbox") + 1;
        (_lastNumber, Dropped) = (Math.Max(_lastNumber, last), _database.Number("SELECT events FROM losses"));
        return _database;
    }

    private void PutAside()
    {
        Dispose();
        string copy = Enumerable.Range(1, 1000).Select(n => $"{_path}.damaged-{n}").FirstOrDefault(name => !File.Exists(name))
            ?? throw new IOException($"{_path} is damaged, and {folder} already holds a thousand damaged copies");
        File.Move(_path, copy);
        if (File.Exists(_path + "-wal"))
            File.Move(_path + "-wal", copy + "-wal");
        DamagedCopy = copy;
    }
}

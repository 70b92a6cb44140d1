using System.Text.Json.Nodes;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Databases;
using Kerbside.Protocol;
using Kerbside.Workbench.Tables;
using Microsoft.Data.Sqlite;

namespace Kerbside.Workbench.Fleet.Events;

/// <summary>A city's events, each once, in a SQLite file.</summary>
internal sealed class EventArchive : IDisposable
{
    private const int Version = 1;
    private const string Schema = """
        CREATE TABLE events (
            id TEXT PRIMARY KEY, district TEXT NOT NULL, cabinet TEXT NOT NULL, type TEXT NOT NULL, time INTEGER NOT NULL,
            stay TEXT NOT NULL, payload TEXT NOT NULL);
        CREATE INDEX events_by_stay ON events (stay);
        CREATE TABLE collector (client TEXT NOT NULL);
        INSERT INTO collector VALUES ('kerbside-collect-' || lower(hex(randomblob(12))))
        """;

    private readonly string _path;
    private readonly Database _database;

    public EventArchive(string path)
    {
        _path = path;
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        _database = Use(() => new Database(path, Version, Schema, exclusive: false));
        ClientId = Use(() => _database.Query("SELECT client FROM collector", row => row.GetString(0)).Single());
    }

    /// <summary>The name under which the broker queues events for this file.</summary>
    public string ClientId { get; }

    /// <summary>True if the event is new, false if it is a repeat, and null if it is not an event of that cabinet's.</summary>
    public bool? Store(Message message)
    {
        string district = Topics.DistrictOf(message.Topic);
        JsonObject? json = message.Payload.Length <= Limits.RequestBytes ? Json.ParseObject(message.Payload) : null;
        if (
            new Topics(district).Split(message.Topic) is not (var cabinet, Topics.Events)
            || !Guid.TryParse(json.Field("event_id").Text(), out Guid id)
            || json.Field("event_type").Text() is not { } type
            || json.Field("event_time").Whole() is not (>= 0 and < 253_402_300_799_000 and var time)
            || (json.Field("data_source_device_name").Text() ?? cabinet) != cabinet
        )
        {
            return null;
        }

        string stay = json.Field("event_session_id").Text() ?? $"{id}";
        return Use(() =>
                _database.Run(
                    "INSERT OR IGNORE INTO events VALUES ($0, $1, $2, $3, $4, $5, $6)",
                    $"{id}",
                    district,
                    cabinet,
                    type,
                    time,
                    stay,
                    message.Text
                )
            ) > 0;
    }

    /// <summary>The stays that have ended, as CSV that <c>replay</c> reads.</summary>
    public string StaysCsv(string? district) =>
        Use(() =>
            CsvText.Write(
                ["bay", "arrival", "departure", "rate", "currency", "district", "cabinet", "times"],
                _database.Query(
                    """
                    SELECT a.time, d.time, a.district, a.cabinet, a.payload, d.payload FROM events a
                    JOIN events d ON d.stay = a.stay AND d.district = a.district AND d.cabinet = a.cabinet AND d.type = 'park_end'
                    WHERE a.type = 'park_start' AND a.district = coalesce($0, a.district) ORDER BY a.time, a.id
                    """,
                    StayRow,
                    district
                )
            )
        );

    public JsonArray Events(string? district) =>
        Use(() =>
            Json.List(
                _database.Query(
                    "SELECT payload FROM events WHERE district = coalesce($0, district) ORDER BY time, id",
                    row => row.GetString(0),
                    district
                ),
                payload => JsonNode.Parse(payload)
            )
        );

    public void Dispose() => _database.Dispose();

    private static string[] StayRow(SqliteDataReader row)
    {
        (JsonNode? start, JsonNode? end) = (Attributes(4), Attributes(5));
        bool isExact = start.Field("time").Text() == "exact" && end.Field("time").Text() == "exact";
        return
        [
            Of("bay"),
            Time(0),
            Time(1),
            Of("rate"),
            Of("currency"),
            row.GetString(2),
            row.GetString(3),
            isExact ? "exact" : "estimated",
        ];

        JsonNode? Attributes(int column) => JsonNode.Parse(row.GetString(column)).Field("custom_attributes");
        string Of(string name) => start.Field(name).Text() ?? "";
        string Time(int column) => $"{DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column)):yyyy-MM-ddTHH:mm:ss.fff}Z";
    }

    private T Use<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException error)
        {
            throw new InputException($"{_path}: cannot be used as an event archive: {error.Message}");
        }
    }
}

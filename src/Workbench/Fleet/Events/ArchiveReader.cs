using System.Text.Json;
using Kerbside.Platform.Databases;
using Kerbside.Protocol.Events;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Payloads;
using Microsoft.Data.Sqlite;

namespace Kerbside.Workbench.Fleet.Events;

/// <summary>
/// Reads an archive of any format as it was at one moment, in the same memory whatever its size. It changes nothing, and does not
/// hold up a collector. Each list may be asked for once. A failure is a <see cref="SqliteException"/>, or a
/// <see cref="JsonException"/> if a payload has been damaged.
/// </summary>
/// <remarks>
/// SQLite's sorter maps its whole spill file into memory. So no query here sorts or groups: rows are put in order by the key of a
/// temporary table, of which only a small cache is held.
/// </remarks>
internal sealed class ArchiveReader(string path, EventSelection selection) : IDisposable
{
    private const string CountReceivedColumns = "SELECT count(*) FROM pragma_table_info('events') WHERE name = 'received'";

    // Only a stay's first beginning and first end count. Pairing them all would bill it twice, and n of each would make n² rows.
    private const string FindFirsts = $"""
        CREATE TEMP TABLE firsts (
            stay TEXT, district TEXT, cabinet TEXT, type TEXT, time INTEGER, event INTEGER,
            PRIMARY KEY (stay, district, cabinet, type)) WITHOUT ROWID;
        INSERT INTO firsts SELECT stay, district, cabinet, type, time, rowid FROM events
            WHERE district = coalesce($0, district)
                AND (type = '{CurbEvent.ParkStart}' OR type = '{CurbEvent.ParkEnd}' AND time < $1)
            ON CONFLICT DO UPDATE SET time = excluded.time, event = excluded.event WHERE excluded.time < time;
        CREATE TEMP TABLE stay_order (
            arrival INTEGER, id TEXT, start_event INTEGER, end_event INTEGER, PRIMARY KEY (arrival, id)) WITHOUT ROWID
        """;

    private const string SelectPairs = $"""
        SELECT arrival.time, departure.time, (SELECT payload FROM events WHERE rowid = departure.event),
            (SELECT id FROM events WHERE rowid = arrival.event), arrival.event, departure.event
        FROM firsts departure CROSS JOIN firsts arrival USING (stay, district, cabinet)
        WHERE departure.type = '{CurbEvent.ParkEnd}' AND arrival.type = '{CurbEvent.ParkStart}' AND departure.time >= $0
        """;

    private const string CountLoneEnds = $"""
        SELECT count(*) FROM firsts departure
        WHERE type = '{CurbEvent.ParkEnd}' AND time >= $0 AND NOT EXISTS (
            SELECT 1 FROM firsts WHERE stay = departure.stay AND district = departure.district AND cabinet = departure.cabinet
                AND type = '{CurbEvent.ParkStart}')
        """;

    private const string InsertPair = "INSERT INTO stay_order VALUES ($0, $1, $2, $3)";

    private const string SelectStays = """
        SELECT arrival.district, arrival.cabinet, arrival.time, arrival.payload, departure.time, departure.payload
        FROM stay_order
        CROSS JOIN events arrival ON arrival.rowid = start_event
        CROSS JOIN events departure ON departure.rowid = end_event
        ORDER BY stay_order.arrival, stay_order.id
        """;

    private const string SelectLastUpdated = "SELECT max(coalesce(received, time)) FROM event_order";

    private const string SelectEvents = """
        SELECT payload, event_order.received FROM event_order CROSS JOIN events ON events.rowid = event
        ORDER BY event_order.time DESC, event DESC
        """;

    private readonly Database _database = Database.OpenSnapshot(path, ArchiveSchema.Formats.Count);

    /// <summary>In order of arrival.</summary>
    public IEnumerable<EndedStay> EndedStays()
    {
        _database.Run(FindFirsts, selection.District, selection.ToMilliseconds);
        foreach (Pair pair in _database.Query(SelectPairs, ReadPair, selection.FromMilliseconds))
            _database.Run(InsertPair, pair.Arrival.ToUnixTimeMilliseconds(), pair.Id, pair.StartRow, pair.EndRow);

        return _database.Query(SelectStays, ReadStay);
    }

    /// <summary>How many stays <see cref="EndedStays"/> has left out for lack of a beginning. It must have been called.</summary>
    public long CountStaysWithNoBeginning() =>
        _database.Query(CountLoneEnds, row => row.GetInt64(0), selection.FromMilliseconds).Single();

    /// <summary>Of events at one instant, the last to be stored counts as the newest.</summary>
    public StoredEvents Events()
    {
        string received = _database.Number(CountReceivedColumns) > 0 ? "received" : "NULL";
        string putInOrder = $"""
            CREATE TEMP TABLE event_order (
                time INTEGER, event INTEGER, received INTEGER, PRIMARY KEY (time, event)) WITHOUT ROWID;
            INSERT INTO event_order SELECT time, rowid, {received} FROM events
                WHERE district = coalesce($0, district) AND time >= $1 AND time < $2
            """;
        _database.Run(putInOrder, selection.District, selection.FromMilliseconds, selection.ToMilliseconds);
        return new StoredEvents(_database.Query(SelectEvents, ReadEvent), _database.Number(SelectLastUpdated));
    }

    public void Dispose() => _database.Dispose();

    private static StoredEvent ReadEvent(SqliteDataReader row) => new(row.GetString(0), row.IsDBNull(1) ? null : row.GetInt64(1));

    private static Pair ReadPair(SqliteDataReader row)
    {
        var reportedArrival = DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(0));
        StayEvent end = StayEventOf(row.GetInt64(1), row.GetString(2));
        return new Pair(EndedStay.ArrivalOf(reportedArrival, end), row.GetString(3), row.GetInt64(4), row.GetInt64(5));
    }

    private static EndedStay ReadStay(SqliteDataReader row) =>
        new(
            District: row.GetString(0),
            Cabinet: row.GetString(1),
            Start: StayEventOf(row.GetInt64(2), row.GetString(3)),
            End: StayEventOf(row.GetInt64(4), row.GetString(5))
        );

    private static StayEvent StayEventOf(long milliseconds, string payload)
    {
        EventExcerpt? excerpt = Payload.Json.Read<EventExcerpt>(JsonElement.Parse(payload));
        return new StayEvent(DateTimeOffset.FromUnixTimeMilliseconds(milliseconds), excerpt?.Attributes ?? new StayAttributes());
    }

    private sealed record Pair(DateTimeOffset Arrival, string Id, long StartRow, long EndRow);
}

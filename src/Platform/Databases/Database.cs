using Kerbside.Domain.Inputs;
using Microsoft.Data.Sqlite;

namespace Kerbside.Platform.Databases;

/// <summary>A versioned SQLite file whose commits survive a power cut.</summary>
internal sealed class Database : IDisposable
{
    private readonly SqliteConnection _connection;

    /// <param name="path">Made if it is not there.</param>
    /// <param name="version">The version of <paramref name="schema"/>.</param>
    /// <param name="schema">Run on a new file.</param>
    /// <param name="exclusive">Whether to keep other processes out, which also saves the shared-memory file.</param>
    /// <exception cref="InputException">A later release wrote the file. It is left as it is.</exception>
    public Database(string path, int version, string schema, bool exclusive)
    {
        _connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = path,
                Pooling = false,
                DefaultTimeout = 1,
            }.ToString()
        );
        try
        {
            _connection.Open();
            Run($"PRAGMA locking_mode = {(exclusive ? "EXCLUSIVE" : "NORMAL")}; PRAGMA cache_size = -256");
            long found = Number("PRAGMA user_version");
            if (found > version)
            {
                throw new InputException(
                    $"{path}: a later release wrote this in format {found}, and this one reads format {version}"
                );
            }

            // Small pages, because a commit rewrites every page that it touches, and SD cards wear.
            Run("PRAGMA page_size = 1024; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
            if (found == 0)
                InTransaction(() => Run($"{schema}; PRAGMA user_version = {version}"));
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    /// <summary>Runs statements whose parameters are <c>$0</c>, <c>$1</c> and so on. Returns the number of rows changed.</summary>
    public int Run(string sql, params object?[] values)
    {
        using SqliteCommand command = Command(sql, values);
        return command.ExecuteNonQuery();
    }

    public IEnumerable<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        using SqliteCommand command = Command(sql, values);
        using SqliteDataReader rows = command.ExecuteReader();
        while (rows.Read())
            yield return read(rows);
    }

    public long Number(string sql) => Query(sql, row => row.IsDBNull(0) ? 0 : row.GetInt64(0)).FirstOrDefault();

    public void InTransaction(Action work)
    {
        using SqliteTransaction transaction = _connection.BeginTransaction();
        work();
        transaction.Commit();
    }

    public void Dispose() => _connection.Dispose();

    private SqliteCommand Command(string sql, object?[] values)
    {
        SqliteCommand command = _connection.CreateCommand();
        command.CommandText = sql;
        for (int i = 0; i < values.Length; i++)
            command.Parameters.AddWithValue($"${i}", values[i] ?? DBNull.Value);
        return command;
    }
}

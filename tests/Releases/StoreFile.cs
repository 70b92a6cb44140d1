using Microsoft.Data.Sqlite;

namespace Kerbside.Tests.Releases;

/// <summary>Looks into a store that no program has open, for what no command shows.</summary>
internal static class StoreFile
{
    /// <summary>Runs a statement, and gives each row with its columns joined by spaces.</summary>
    public static List<string> Run(string path, string statement)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Mode = SqliteOpenMode.ReadWrite, Pooling = false };
        using var connection = new SqliteConnection(settings.ConnectionString);
        connection.Open();
        using var command = new SqliteCommand(statement, connection);
        using SqliteDataReader reader = command.ExecuteReader();

        List<string> rows = [];
        while (reader.Read())
            rows.Add(string.Join(' ', Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)));
        return rows;
    }
}

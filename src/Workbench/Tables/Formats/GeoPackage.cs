using System.Globalization;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using SQLitePCL;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>The database of a GeoPackage. Only its plain tables are read, since a view may never end.</summary>
internal sealed class GeoPackage : IDisposable
{
    private const string Contents = "gpkg_contents";
    private const string GeometryColumns = "gpkg_geometry_columns";
    private const string Grids = "gpkg_spatial_ref_sys";

    // The header of a geometry, and then the bounds whose kind its flags give.
    private const int BlobHeaderBytes = 8;
    private const int FlagsAt = 3;
    private const int CollectionType = 7;
    private const int TypesPerDimension = 1000;

    // The reader recurses into collections, and a stack overflow cannot be caught.
    private const int LongestCollectionBytes = 4096;

    private static readonly int[] BytesOfBounds = [0, 32, 48, 48, 64, 0, 0, 0];

    private readonly SqliteConnection _database;
    private readonly string _path;

    /// <param name="copy">What to open.</param>
    /// <param name="path">What messages call it.</param>
    public GeoPackage(string copy, string path)
    {
        _path = path;
        _database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = copy, Pooling = false }.ToString());
    }

    /// <exception cref="InputException">It is not a GeoPackage, or is beyond a limit.</exception>
    public Table Read(LayerChoice layers)
    {
        _database.Open();
        raw.sqlite3_limit(_database.Handle, raw.SQLITE_LIMIT_LENGTH, InputLimits.CellLength);
        const string PlainTables = "select name from sqlite_master where type = 'table' and rootpage > 0";
        string[] tables = [.. Query(PlainTables).Select(row => row[0])];
        if (!tables.Contains(Contents))
            throw new InputException($"{_path}: this is an SQLite database, but not a GeoPackage");

        IEnumerable<string[]> listed = Query($"select table_name from {Contents} where data_type in ('features', 'attributes')");
        string[] names = [.. listed.Select(row => row[0]).Intersect(tables, StringComparer.OrdinalIgnoreCase)];
        if (names.Length == 0)
            throw new InputException($"{_path}: this GeoPackage has no table of features; its views and tiles are not read");

        string layer = layers.ChooseOne(_path, names, name => name, CountRows);
        bool hasShapes = tables.Contains(GeometryColumns) && tables.Contains(Grids);
        return ReadLayer(layer, hasShapes ? FindShapeColumn(layer) : null);
    }

    public void Dispose() => _database.Dispose();

    private static string Quote(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    private static string TextOf(object value) =>
        value is Array ? "" : Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim();

    private static Geometry? ParseShape(byte[] blob)
    {
        try
        {
            int shapeAt = BlobHeaderBytes + BytesOfBounds[(blob[FlagsAt] >> 1) % BytesOfBounds.Length];
            bool isLittleEndian = blob[shapeAt] == 1;
            ReadOnlySpan<byte> type = blob.AsSpan(shapeAt + 1, sizeof(int));
            int code = isLittleEndian ? type[0] | (type[1] << 8) : type[3] | (type[2] << 8);
            bool mayNestDeeply = code % TypesPerDimension == CollectionType && blob.Length > LongestCollectionBytes;
            return mayNestDeeply ? null : new GeoPackageGeoReader().Read(blob);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }
    }

    private long CountRows(string table) =>
        long.Parse(Query($"select count(*) from {Quote(table)}")[0][0], CultureInfo.InvariantCulture);

    private ShapeColumn? FindShapeColumn(string table)
    {
        string[]? found = Query(
                $"""
                select table_name, column_name, organization, organization_coordsys_id, definition
                from {GeometryColumns} left join {Grids} using (srs_id)
                """
            )
            .Find(row => row[0].Equals(table, StringComparison.OrdinalIgnoreCase));
        if (found is not [_, var column, var organization, var code, var definition])
            return null;

        string? byCode = organization.Equals("EPSG", StringComparison.OrdinalIgnoreCase) ? $"EPSG:{code}" : null;
        return new ShapeColumn(column, definition.Contains('[') ? definition : byCode);
    }

    private Table ReadLayer(string table, ShapeColumn? shapes)
    {
        using SqliteCommand command = _database.CreateCommand();
        command.CommandText = $"select * from {Quote(table)}";
        List<Row> rows = [];
        try
        {
            using SqliteDataReader reader = command.ExecuteReader();
            string[] columns = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
            int shapeColumn = Array.FindIndex(columns, name => name.Equals(shapes?.Name, StringComparison.OrdinalIgnoreCase));
            while (reader.Read())
                rows.Add(ReadRow(reader, rows.Count + 1, shapeColumn));
            return new Table(_path, "feature", columns, rows) { HasGeometry = shapeColumn >= 0, GridName = shapes?.GridName };
        }
        catch (SqliteException error) when (error.SqliteErrorCode == raw.SQLITE_TOOBIG)
        {
            throw InputLimits.CellTooLong(_path, $"feature {rows.Count + 1}");
        }

        static Row ReadRow(SqliteDataReader reader, int number, int shapeColumn)
        {
            object[] values = new object[reader.FieldCount];
            reader.GetValues(values);
            string[] cells = Array.ConvertAll(values, TextOf);
            if (shapeColumn < 0 || values[shapeColumn] is not byte[] blob)
                return new Row(number, cells);

            Geometry? shape = ParseShape(blob);
            return new Row(number, cells, shape, shape is null ? Row.UnreadableGeometry : null);
        }
    }

    private List<string[]> Query(string sql)
    {
        using SqliteCommand command = _database.CreateCommand();
        command.CommandText = sql;
        using SqliteDataReader reader = command.ExecuteReader();
        List<string[]> rows = [];
        while (reader.Read())
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).Select(TextOf)]);
        return rows;
    }

    private sealed record ShapeColumn(string Name, string? GridName);
}

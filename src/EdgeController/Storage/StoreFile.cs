using Kerbside.Domain.Inputs;
using Kerbside.Platform.Databases;
using Microsoft.Data.Sqlite;

namespace Kerbside.Controller.Storage;

/// <summary>
/// Opens <c>cabinet.db</c> when it is needed, and turns each of its failures into an <see cref="IOException"/>. A damaged file is
/// put aside, never deleted, and a new one takes its place.
/// </summary>
/// <param name="folder">The state folder, which is made if it is not there.</param>
/// <param name="formats">What makes each format from the one before.</param>
/// <param name="opened">Called whenever the file has been opened.</param>
/// <param name="replaced">Called before that, if it is a new file in place of a damaged one.</param>
internal sealed class StoreFile(string folder, IReadOnlyList<string> formats, Action<Database> opened, Action<Database> replaced)
    : IDisposable
{
    public const string FileName = "cabinet.db";

    private const int MaxDamagedCopies = 1000;
    private const int SqliteError = 1;
    private const int SqliteBusy = 5;
    private const int SqliteCorrupt = 11;
    private const int SqliteNotADatabase = 26;

    private readonly string _path = Path.Combine(folder, FileName);
    private Database? _database;

    public string? DamagedCopy { get; private set; }

    /// <summary>Called before each opening. It throws an <see cref="InputException"/> if the file must be left alone.</summary>
    public Action? Claim { get; init; }

    public T Use<T>(Func<Database, T> work)
    {
        try
        {
            return UseOrReplace(work);
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw Close(error);
        }
    }

    /// <summary>For work that may move the file.</summary>
    public void WhileClosed(Action work)
    {
        try
        {
            Dispose();
            Claim?.Invoke();
            work();
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw Close(error);
        }
    }

    /// <summary>False if the file is missing, damaged, or in a form that this release cannot read. It must be closed.</summary>
    public bool IsUsable<T>(Func<Database, T> read)
    {
        if (new FileInfo(_path) is not { Exists: true, Length: > 0 })
            return false;

        try
        {
            using var database = new Database(_path, formats, exclusive: true);
            read(database);
            return true;
        }
        catch (Exception error) when (IsDamage(error) || IsOfOtherFormat(error))
        {
            return false;
        }
    }

    public void Dispose()
    {
        _database?.Dispose();
        _database = null;
    }

    private static bool IsFailure(Exception error) =>
        error is SqliteException or UnauthorizedAccessException or InputException or InvalidOperationException;

    private static bool IsDamage(Exception error) =>
        error is SqliteException { SqliteErrorCode: SqliteCorrupt or SqliteNotADatabase } or FormatException;

    private static bool IsOfOtherFormat(Exception error) =>
        error is InputException or SqliteException { SqliteErrorCode: SqliteError };

    private IOException Close(Exception error)
    {
        Dispose();
        bool isBusy = error is SqliteException { SqliteErrorCode: SqliteBusy };
        return new IOException(isBusy ? "another kerbsided is using this folder" : error.Message, error);
    }

    private T UseOrReplace<T>(Func<Database, T> work)
    {
        try
        {
            return work(_database ?? Open());
        }
        catch (Exception error) when (IsDamage(error))
        {
            PutAside();
            return work(Open(isReplacement: true));
        }
    }

    private Database Open(bool isReplacement = false)
    {
        Claim?.Invoke();
        Directory.CreateDirectory(folder);

        // SQLite would take an emptied file for a new one, and say nothing.
        if (new FileInfo(_path) is { Exists: true, Length: 0 } && DamagedCopy is null)
            PutAside();

        _database = new Database(_path, formats, exclusive: true);
        if (isReplacement)
            replaced(_database);
        opened(_database);
        return _database;
    }

    private void PutAside()
    {
        Dispose();
        string copy = UnusedCopyName();
        File.Move(_path, copy);
        if (File.Exists(_path + "-wal"))
            File.Move(_path + "-wal", copy + "-wal");
        DamagedCopy = copy;
    }

    private string UnusedCopyName()
    {
        for (int number = 1; number <= MaxDamagedCopies; number++)
        {
            string name = $"{_path}.damaged-{number}";
            if (!File.Exists(name))
                return name;
        }

        throw new IOException($"{_path} is damaged, and {folder} already holds a thousand damaged copies");
    }
}

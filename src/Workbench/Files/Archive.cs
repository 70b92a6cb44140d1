using System.IO.Compression;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;

namespace Kerbside.Workbench.Files;

/// <summary>A zip file. It is unpacked in memory, so the names in it never decide where anything is written.</summary>
internal sealed class Archive : IDisposable
{
    private const int MostMegabytes = InputLimits.FileBytes / TextFile.Megabyte;

    private readonly string _path;
    private readonly ZipArchive _zip;

    /// <exception cref="InputException">The archive is damaged, or unpacks to too much.</exception>
    public Archive(InputFile file)
    {
        _path = file.Path;
        try
        {
            _zip = new ZipArchive(file.Open());
            Entries = [.. _zip.Entries.Where(entry => entry.Name.Length > 0)];
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new InputException($"{_path}: this zip file is damaged or cut short: {error.Message}");
        }

        if (Entries.Count > InputLimits.FilesInAnArchive)
            throw new InputException($"{_path}: it holds more than the limit of {InputLimits.FilesInAnArchive} files");

        // No entry gives more bytes than it declares.
        if (Entries.Sum(entry => (double)(ulong)entry.Length) > InputLimits.FileBytes)
            throw new InputException($"{_path}: it unpacks to more than the limit of {MostMegabytes} MB");
    }

    /// <summary>Its files, without its folders.</summary>
    public IReadOnlyList<ZipArchiveEntry> Entries { get; }

    public static bool Recognizes(InputFile file) => file.StartsWith("PK\x03\x04"u8) || file.StartsWith("PK\x05\x06"u8);

    public ZipArchiveEntry? Find(string name) =>
        Entries.FirstOrDefault(entry => entry.FullName.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The file can be read until this is disposed.</summary>
    public InputFile FileOf(ZipArchiveEntry entry)
    {
        string path = $"{_path}: {Quotation.Of(entry.FullName)}";
        return new InputFile(path, () => Unpack(entry, path), FindCompanion);

        InputFile? FindCompanion(string extension) =>
            Find(Path.ChangeExtension(entry.FullName, extension)) is { } companion ? FileOf(companion) : null;
    }

    public void Dispose() => _zip.Dispose();

    private static bool IsDamage(Exception error) =>
        error is InvalidDataException or IOException or NotSupportedException or ArgumentException;

    private static byte[] Unpack(ZipArchiveEntry entry, string path)
    {
        if (entry.IsEncrypted)
            throw new InputException($"{path}: it has a password; unpack it first");

        byte[] bytes = new byte[entry.Length];
        try
        {
            using Stream packed = entry.Open();
            packed.ReadExactly(bytes);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new InputException($"{path}: it cannot be unpacked: {error.Message}");
        }

        if (System.IO.Hashing.Crc32.HashToUInt32(bytes) != entry.Crc32)
            throw new InputException($"{path}: it is damaged: its checksum is wrong");
        return bytes;
    }
}

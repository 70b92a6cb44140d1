using System.Text;
using Kerbside.Domain.Inputs;

namespace Kerbside.Platform.Files;

/// <summary>
/// The one place that reads and writes users' files. Every read is bounded, no write leaves half a file, and every failure is an
/// <see cref="InputException"/> that names the file.
/// </summary>
public static class TextFile
{
    /// <summary>The unit in which limits are given.</summary>
    public const int Megabyte = 1 << 20;

    private const int ChunkBytes = 16 * 1024;

    /// <summary>Reads UTF-8, UTF-16 or Windows-1252, with any line ends, which all become LF.</summary>
    public static string Read(string path, int maxBytes) => Decode(ReadBytes(path, maxBytes), path);

    /// <summary>Reads a file that need not be text. It may be a pipe.</summary>
    public static ArraySegment<byte> ReadBytes(string path, int maxBytes)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path}: this is a folder, not a file");

        try
        {
            return ReadUpTo(path, maxBytes);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: no such file");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read: {error.Message}");
        }
    }

    /// <summary>Gives a file's bytes as <see cref="Read"/> would.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string path)
    {
        string text = TextDecoder.Decode(bytes);
        if (text.Contains('\0'))
            throw new InputException($"{path}: this is not a text file");
        return text;
    }

    /// <summary>Reads a password or a key, without the line end that an editor leaves after it.</summary>
    public static string ReadSecret(string path) => Read(path, Megabyte).TrimEnd('\n');

    /// <summary>Replaces a file all at once, so that a failure leaves the old one whole.</summary>
    public static void Write(string path, string text) => WriteAll([new FileContent(path, text)]);

    /// <summary>The same, for text that is too long to hold. If <paramref name="write"/> throws, the old file stays.</summary>
    public static void Write(string path, Action<Stream> write) => Replace([new Draft(path, IsSecret: false, write)]);

    /// <summary>Replaces several files, and none of them until all the new text is safely on the disk.</summary>
    public static void WriteAll(IReadOnlyList<FileContent> files) => Replace([.. files.Select(DraftOf)]);

    private static Draft DraftOf(FileContent file) =>
        new(file.Path, file.IsSecret, stream => stream.Write(Encoding.UTF8.GetBytes(file.Text)));

    private static void Replace(Draft[] files)
    {
        string current = "";
        try
        {
            foreach (Draft file in files)
            {
                current = file.Path;
                WritePartial(file);
            }

            foreach (Draft file in files)
            {
                current = file.Path;
                File.Move(PartialPath(file), file.Path, overwrite: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{current}: cannot be written: {error.Message}");
        }
        finally
        {
            foreach (string partial in files.Select(PartialPath).Where(File.Exists))
                File.Delete(partial);
        }
    }

    private static ArraySegment<byte> ReadUpTo(string path, int maxBytes)
    {
        using FileStream file = File.OpenRead(path);

        // A pipe has no length, so the limit is checked again as the bytes come.
        long length = file.CanSeek ? file.Length : 0;
        RefuseIfTooLarge(path, length, maxBytes);
        using var bytes = new MemoryStream((int)length);
        byte[] chunk = new byte[ChunkBytes];
        while (true)
        {
            int count = file.Read(chunk);
            if (count == 0)
                return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
            RefuseIfTooLarge(path, bytes.Length + count, maxBytes);
            bytes.Write(chunk, 0, count);
        }
    }

    private static void RefuseIfTooLarge(string path, long length, int maxBytes)
    {
        if (length > maxBytes)
            throw new InputException($"{path}: the file is larger than the limit of {maxBytes / Megabyte} MB");
    }

    private static void WritePartial(Draft file)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(file.Path))!;
        Directory.CreateDirectory(folder);
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (file.IsSecret && !OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        using var stream = new FileStream(PartialPath(file), options);
        file.Write(stream);
        stream.Flush(flushToDisk: true);
    }

    private static string PartialPath(Draft file) => $"{file.Path}.{Environment.ProcessId}.partial";

    private sealed record Draft(string Path, bool IsSecret, Action<Stream> Write);
}

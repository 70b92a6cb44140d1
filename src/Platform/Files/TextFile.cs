using System.Text;
using Kerbside.Domain.Inputs;

namespace Kerbside.Platform.Files;

/// <summary>The one place that reads and writes users' files.</summary>
internal static class TextFile
{
    public const int Megabyte = 1 << 20;

    /// <summary>Reads UTF-8, UTF-16 or Windows-1252, with any line ends, which all become LF.</summary>
    public static string Read(string path, int maxBytes)
    {
        try
        {
            if (Directory.Exists(path))
                throw new InputException($"{path}: this is a folder, not a file");
            using FileStream file = File.OpenRead(path);
            long length = file.CanSeek ? file.Length : 0;
            using var bytes = new MemoryStream(length <= maxBytes ? (int)length : throw TooLarge());
            byte[] chunk = new byte[16 * 1024];
            while (file.Read(chunk) is var count and > 0)
                bytes.Write(chunk, 0, bytes.Length + count <= maxBytes ? count : throw TooLarge());
            string text = TextDecoder.Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
            return text.Contains('\0') ? throw new InputException($"{path}: this is not a text file") : text;
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: no such file");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read: {error.Message}");
        }

        InputException TooLarge() => new($"{path}: the file is larger than the limit of {maxBytes / Megabyte} MB");
    }

    /// <summary>Replaces a file all at once, so that a failure leaves the old one whole.</summary>
    public static void Write(string path, string text) => WriteAll([(path, text)]);

    /// <summary>Replaces several files, and none of them until all the new text is safely on the disk.</summary>
    public static void WriteAll(IReadOnlyList<(string Path, string Text)> files, Func<string, bool>? isSecret = null)
    {
        string suffix = $".{Environment.ProcessId}.partial";
        string current = "";
        try
        {
            foreach ((string path, string text) in files)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(current = path))!);
                var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
                if (isSecret?.Invoke(path) == true && !OperatingSystem.IsWindows())
                    options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
                using var file = new FileStream(path + suffix, options);
                file.Write(Encoding.UTF8.GetBytes(text));
                file.Flush(flushToDisk: true);
            }

            foreach ((string path, _) in files)
                File.Move(path + suffix, current = path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            foreach (string partial in files.Select(file => file.Path + suffix).Where(File.Exists))
                File.Delete(partial);
            throw new InputException($"{current}: cannot be written: {error.Message}");
        }
    }
}

using System.Text;
using System.Text.Unicode;

namespace Kerbside.Domain.Inputs;

/// <summary>Reads text however a user's editor has saved it.</summary>
public static class TextDecoder
{
    private const int Windows1252 = 1252;

    // Ctrl-Z is how some programs from the days of DOS still end a file.
    private const char EndOfFile = '\x1A';

    /// <summary>Decodes UTF-8, UTF-16, UTF-32 or Windows-1252. Every kind of line end becomes LF.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        Encoding encoding = GuessEncoding(bytes);
        if (bytes.StartsWith(encoding.Preamble))
            bytes = bytes[encoding.Preamble.Length..];

        string text = encoding.GetString(bytes);
        return text.Replace("\r\n", "\n").Replace('\r', '\n').TrimEnd(EndOfFile);
    }

    private static Encoding GuessEncoding(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [0xFF, 0xFE, 0, 0, ..])
            return Encoding.UTF32;
        if (bytes is [0xFF, 0xFE, ..] or [not 0, 0, ..])
            return Encoding.Unicode;
        if (bytes is [0xFE, 0xFF, ..] or [0, not 0, ..])
            return Encoding.BigEndianUnicode;
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8;
        return CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!;
    }
}

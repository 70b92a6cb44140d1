using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;

namespace Kerbside.Workbench.Files;

/// <summary>
/// A user's file whose format is not known yet. It is read at most once, however many formats look at it, so it may be a pipe.
/// </summary>
/// <param name="path">What messages call it.</param>
/// <param name="read">Gives its bytes.</param>
/// <param name="findCompanion">Gives the file of the same name with another extension, if there is one.</param>
internal sealed partial class InputFile(string path, Func<ArraySegment<byte>> read, Func<string, InputFile?> findCompanion)
{
    private ArraySegment<byte>? _bytes;
    private string? _text;

    public InputFile(string path)
        : this(path, () => TextFile.ReadBytes(path, InputLimits.FileBytes), extension => FindOnDisk(path, extension)) { }

    public string Path => path;

    /// <exception cref="InputException">The file cannot be read, or is too large.</exception>
    public ArraySegment<byte> Bytes => _bytes ??= read();

    /// <exception cref="InputException">The file cannot be read, is too large, or is not text.</exception>
    public string Text => _text ??= TextFile.Decode(Bytes, path);

    /// <summary>
    /// False for most binary formats, which soon have three zero bytes in a row. So has UTF-32, after its mark.
    /// </summary>
    public bool CouldBeText => StartsWith([0xFF, 0xFE]) || Head.IndexOf("\0\0\0"u8) < 0;

    public bool IsBlank => string.IsNullOrWhiteSpace(Text);

    public bool LooksLikeJson => CouldBeText && JsonStart().IsMatch(Text);

    public bool LooksLikeXml => CouldBeText && Text.AsSpan().TrimStart().StartsWith('<');

    private ReadOnlySpan<byte> Head => Bytes.AsSpan(0, Math.Min(Bytes.Count, byte.MaxValue));

    public bool StartsWith(ReadOnlySpan<byte> mark) => Head.StartsWith(mark);

    public MemoryStream Open() => new(Bytes.Array!, Bytes.Offset, Bytes.Count, writable: false);

    /// <summary>The file beside it that has this extension, such as a shapefile's <c>.dbf</c>. Null if there is none.</summary>
    public InputFile? FindCompanion(string extension) => findCompanion(extension);

    private static InputFile? FindOnDisk(string path, string extension)
    {
        string[] spellings = [extension, extension.ToUpperInvariant()];
        string? found = spellings.Select(spelling => System.IO.Path.ChangeExtension(path, spelling)).FirstOrDefault(File.Exists);
        return found is null ? null : new InputFile(found);
    }

    [GeneratedRegex(@"\A(?>\s+|//.*|/\*(?s:.*?)\*/){0,1000}[{\[]")]
    private static partial Regex JsonStart();
}

using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;

namespace Kerbside.Workbench.Files;

/// <summary>
/// A user's file whose format is not known yet. It is read at most once, however many formats look at it, so it may be a pipe.
/// </summary>
internal sealed class InputFile(string path)
{
    /// <summary>How deeply JSON or XML may nest.</summary>
    public const int MaxDepth = 64;

    private const int MaxBytes = 512 * TextFile.Megabyte;

    private string? _text;

    public string Path => path;

    /// <exception cref="InputException">The file cannot be read, is too large, or is not text.</exception>
    public string Text
    {
        get
        {
            _text ??= TextFile.Read(path, MaxBytes);
            return _text;
        }
    }

    public bool IsBlank => string.IsNullOrWhiteSpace(Text);

    public bool LooksLikeJson => StartsWith('{') || StartsWith('[');

    public bool LooksLikeXml => StartsWith('<');

    private bool StartsWith(char character) => Text.AsSpan().TrimStart().StartsWith(character);
}

namespace Kerbside.Platform.Files;

/// <summary>A file to write.</summary>
/// <param name="Path">Its folder is made if need be.</param>
/// <param name="Text">Written as UTF-8.</param>
/// <param name="IsSecret">Whether only its owner may read it.</param>
public sealed record FileContent(string Path, string Text, bool IsSecret = false);

namespace Kerbside.Protocol.Commands;

/// <summary>
/// Tells some cabinets to install a version. It goes to <see cref="Topics.Offer"/>, unretained, because under the access list of
/// every release that is a topic which cabinets hear and only an operator may write. Each answers as it would a request.
/// </summary>
/// <param name="Id">The answers repeat it.</param>
/// <param name="Upgrade">The version of the Debian package.</param>
/// <param name="Cabinets">Those that it is for.</param>
public sealed record UpgradeOrder(string Id, string Upgrade, IReadOnlyList<string> Cabinets)
{
    private const int LongestVersion = 64;

    /// <summary>Whether this is a Debian version, and so can be nothing else as a file's name or a word of a command.</summary>
    public static bool IsVersion(string text)
    {
        if (text.Length is 0 or > LongestVersion || !char.IsAsciiDigit(text[0]))
            return false;
        return text.All(character => char.IsAsciiLetterOrDigit(character) || character is '.' or '+' or '~' or '-');
    }
}

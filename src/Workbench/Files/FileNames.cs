using System.IO.Hashing;
using System.Text;

namespace Kerbside.Workbench.Files;

/// <summary>Names files after ids, which may hold any character. Different ids get different names.</summary>
internal static class FileNames
{
    private const int MaxLength = 48;

    // A dot and eight hexadecimal digits.
    private const int HashSuffixLength = 9;

    /// <summary>
    /// A name for any id that is safe as a file, a certificate's subject and a word in a config. Plain ids stay as they are.
    /// </summary>
    public static string Of(string id)
    {
        string plain = string.Concat(id.Take(MaxLength - HashSuffixLength).Select(ToPlainCharacter));
        if (plain == id && id[0] != '-')
            return id;

        string stem = plain.TrimStart('-');
        uint hash = XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(id));
        return stem.Length == 0 ? $"{hash:x8}" : $"{stem}.{hash:x8}";
    }

    // Capitals are not plain, because some file systems would take A and a for one name.
    private static char ToPlainCharacter(char character)
    {
        if (char.IsAsciiLetterOrDigit(character) || character == '-')
            return char.ToLowerInvariant(character);
        return '_';
    }
}

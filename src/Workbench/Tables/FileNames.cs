using System.IO.Hashing;
using System.Text;

namespace Kerbside.Workbench.Tables;

internal static class FileNames
{
    private const int Longest = 48;

    /// <summary>A name for any id that is safe as a file, a certificate's subject and a word in a config. Plain ids stay as they are.</summary>
    public static string Of(string id)
    {
        // Capitals are not plain, because some file systems would take A and a for one name.
        string plain = string.Concat(
            id.Take(Longest - 9).Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? char.ToLowerInvariant(c) : '_')
        );
        return plain == id && id[0] != '-'
            ? id
            : $"{plain.TrimStart('-')}.{XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(id)):x8}".TrimStart('.');
    }
}

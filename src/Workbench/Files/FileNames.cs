using System.IO.Hashing;
using System.Text;
using Kerbside.Domain.Inputs;

namespace Kerbside.Workbench.Files;

/// <summary>Names files after ids, which may hold any character, and keeps a command's files apart.</summary>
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

    /// <summary>Refuses to write one of a command's files over another. A null path is one that was not asked for.</summary>
    public static void CheckDiffer(string flags, params IEnumerable<string?> paths)
    {
        HashSet<string> taken = [];
        foreach (string path in paths.OfType<string>())
        {
            if (!taken.Add(TrueName(path)))
                throw new InputException($"{path}: {flags} each need a file of their own");
        }
    }

    /// <summary>The full path, with a link followed.</summary>
    public static string TrueName(string path)
    {
        // An empty path is refused when it is opened.
        if (path.Length == 0)
            return path;

        var file = new FileInfo(path);
        FileSystemInfo? target = file.Exists ? file.ResolveLinkTarget(returnFinalTarget: true) : null;
        return target?.FullName ?? file.FullName;
    }

    // Capitals are not plain, because some file systems would take A and a for one name.
    private static char ToPlainCharacter(char character)
    {
        if (char.IsAsciiLetterOrDigit(character) || character == '-')
            return char.ToLowerInvariant(character);
        return '_';
    }
}

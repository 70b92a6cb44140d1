using System.Text;

namespace Kerbside.Tests.Rigs;

/// <summary>The ways in which editors and spreadsheets save text.</summary>
internal static class SavedAs
{
    private static readonly string[] LineEnds = ["\n", "\r\n", "\r"];

    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
        Encoding.Latin1,
    ];

    /// <summary>A text in each encoding, with each line end.</summary>
    public static IEnumerable<byte[]> Every(string text)
    {
        foreach (Encoding encoding in Encodings)
        {
            foreach (string lineEnd in LineEnds)
            {
                byte[] body = encoding.GetBytes(text.Replace("\n", lineEnd));
                yield return [.. encoding.GetPreamble(), .. body];
            }
        }
    }
}

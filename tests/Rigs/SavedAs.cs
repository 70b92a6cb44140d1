using System.Text;

namespace Kerbside.Tests.Rigs;

internal static class SavedAs
{
    /// <summary>A text in each encoding and line end that editors and spreadsheets use.</summary>
    public static IEnumerable<byte[]> Every(string text) =>
        from encoding in new[]
        {
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Encoding.Latin1,
        }
        from ending in new[] { "\n", "\r\n", "\r" }
        select (byte[])[.. encoding.GetPreamble(), .. encoding.GetBytes(text.Replace("\n", ending))];
}

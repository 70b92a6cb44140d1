using System.Globalization;
using System.Text;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables;

/// <summary>Reads cells as people and their spreadsheets write them.</summary>
internal static class CellText
{
    private const int LongestWordForNone = 4;
    private const char FirstFullWidth = '！';
    private const char LastFullWidth = '～';
    private const char MinusSign = '−';

    /// <summary>A name in lower case, without its spaces or punctuation.</summary>
    public static string Normalize(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Whether a cell is empty, or one of the usual ways to write "none".</summary>
    public static bool IsBlank(string cell)
    {
        if (cell.Length > LongestWordForNone)
            return false;
        return cell.ToUpperInvariant() is "" or "-" or "NULL" or "N/A" or "#N/A" or "NAN" or "NONE";
    }

    /// <summary>Reads a finite number with a decimal point or a decimal comma.</summary>
    public static double? ParseNumber(string cell)
    {
        string text = cell;
        if (!Ascii.IsValid(text))
            text = string.Concat(text.TrimEnd('°').Select(ToAscii));

        if (!double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return null;
        return double.IsFinite(number) ? number : null;
    }

    public static bool IsNumber(string cell) => ParseNumber(cell) is not null;

    /// <summary>Null if the cell says neither.</summary>
    public static bool? ParseYesOrNo(string cell) =>
        cell.ToUpperInvariant() switch
        {
            "Y" or "YES" or "T" or "TRUE" or "1" or "1.0" or "JA" or "OUI" => true,
            "N" or "NO" or "F" or "FALSE" or "0" or "0.0" or "NEIN" or "NON" => false,
            _ => null,
        };

    /// <summary>A program that took an id for a number may have written 104 as 104.0. This gives it back.</summary>
    public static string WithoutZeroDecimals(string cell)
    {
        ReadOnlySpan<char> trimmed = cell.AsSpan().TrimEnd('0');
        bool hadOnlyZeros = trimmed is [_, .., '.'] && trimmed.Length < cell.Length;
        bool isWhole = hadOnlyZeros && !trimmed[..^1].ContainsAnyExceptInRange('0', '9');
        return isWhole ? trimmed[..^1].ToString() : cell;
    }

    /// <summary>Null unless both cells are numbers.</summary>
    public static Coordinate? ParsePosition(string xCell, string yCell)
    {
        double? x = ParseNumber(xCell);
        double? y = ParseNumber(yCell);
        if (x is null || y is null)
            return null;
        return new Coordinate(x.Value, y.Value);
    }

    // East Asian keyboards type digits and signs at full width.
    private static char ToAscii(char character)
    {
        if (character is >= FirstFullWidth and <= LastFullWidth)
            return (char)(character - FirstFullWidth + '!');
        return character == MinusSign ? '-' : character;
    }
}

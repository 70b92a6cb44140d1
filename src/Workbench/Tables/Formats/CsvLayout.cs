using System.Text.RegularExpressions;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Tables.Formats;

/// <summary>Guesses a CSV file's delimiter, and a sheet's header, from their first rows.</summary>
internal static partial class CsvLayout
{
    private const int SampleRows = 40;

    // A header of some width counts for more than any number of sampled rows of another.
    private const int HeaderBonus = SampleRows;

    private const int MaxDigitsInAWord = 5;

    // In order of preference: a file full of decimal commas also splits evenly at them.
    private static readonly string[] Delimiters = ["\t", ";", ",", "|"];

    public static string GuessDelimiter(InputFile file) => Delimiters.MaxBy(delimiter => ScoreDelimiter(file, delimiter))!;

    /// <summary>A title has few cells, and data has numbers, so the header is the row with the most plain words.</summary>
    public static int GuessHeaderIndex(List<Row> rows)
    {
        Row[] sample = [.. rows.Take(SampleRows)];
        int[] wordCounts = [.. sample.Select(CountWords)];
        int wordiest = Array.IndexOf(wordCounts, wordCounts.Max());
        return IsTitle(sample, wordiest) ? wordiest + 1 : wordiest;
    }

    /// <summary>Whether a row has a coordinate or a time, which no header has.</summary>
    public static bool HoldsData(Row row) =>
        row.Cells.Any(cell => WktGeometry.Parse(cell) is not null || CoordinateOrTime().IsMatch(cell));

    /// <summary>How many rows have the commonest width, when they are split at this delimiter.</summary>
    private static int ScoreDelimiter(InputFile file, string delimiter)
    {
        IEnumerable<Row> splitRows = CsvText.ReadRows(file, delimiter).Take(SampleRows).Where(row => row.Cells.Length > 1);
        int best = 0;
        foreach (IGrouping<int, Row> sameWidth in splitRows.GroupBy(row => row.Cells.Length))
        {
            int score = sameWidth.Count();
            if (score > 1 && sameWidth.Any(IsAllWords))
                score += HeaderBonus;
            best = Math.Max(best, score);
        }

        return best;
    }

    /// <summary>
    /// A title may have as many words as the header under it. That has no digits, and more words than its data.
    /// </summary>
    private static bool IsTitle(Row[] rows, int index)
    {
        if (index + 2 >= rows.Length)
            return false;

        int words = CountWords(rows[index]);
        Row header = rows[index + 1];
        Row data = rows[index + 2];
        bool headerHasDigits = header.Cells.Any(cell => cell.Any(char.IsAsciiDigit));
        return CountWords(header) == words && CountWords(data) < words && !headerHasDigits;
    }

    private static bool IsAllWords(Row row) => row.Cells.All(IsWord);

    private static int CountWords(Row row) => row.Cells.Count(IsWord);

    private static bool IsWord(string cell) => cell.Any(char.IsLetter) && cell.Count(char.IsAsciiDigit) <= MaxDigitsInAWord;

    [GeneratedRegex(@"^\(?-?\d{1,8}[.,]\d{3}|^\d{1,4}[-/.]\d\d?[-/.]\d{2,4}[ T]\d\d?:\d\d")]
    private static partial Regex CoordinateOrTime();
}

using System.Text.RegularExpressions;
using Kerbside.Pricing.Chance;

namespace Kerbside.Tests.Fuzzing;

/// <summary>Makes a few small edits to a text, of the kinds that upset parsers. All of them follow from the seed.</summary>
internal sealed class Mutator(int seed)
{
    private const int MostEdits = 3;

    private static readonly string[] Splinters =
    [
        "", "\"", "'", ",", ";", "\n", "[", "]", "{", "}", "[[", ":", "=", ".", "-", "0", "-1", "1e999", "99999999999999999999",
        "null", "true", "[]", "{}", "\"\"", "\\ud800", "\uFFFF", "é", "NaN", "<", ">", "&x;", " ", "9999", "0x", "/",
    ];

    private static readonly Regex Token = new("""(?s)"[^"]*"|[\w.]+|.""");

    private readonly SeededRandom _random = new(seed);

    public string Mutate(string text)
    {
        int edits = 1 + _random.NextIndex(MostEdits);
        for (int edit = 0; edit < edits; edit++)
            text = Edit(text);
        return text;
    }

    /// <summary>Replaces a token, a character or nothing, with a splinter or another of the text's tokens.</summary>
    private string Edit(string text)
    {
        MatchCollection tokens = Token.Matches(text);
        Match replaced = tokens[_random.NextIndex(tokens.Count)];
        Match copied = tokens[_random.NextIndex(tokens.Count)];
        int start = replaced.Index;
        int length = replaced.Length;
        if (_random.NextIndex(2) == 1)
        {
            start = _random.NextIndex(text.Length);
            length = _random.NextIndex(2);
        }

        string inserted = _random.NextIndex(4) == 0 ? copied.Value : Splinters[_random.NextIndex(Splinters.Length)];
        return text.Remove(start, length).Insert(start, inserted);
    }
}

using System.Globalization;
using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;

namespace Kerbside.Workbench.Projections.Grids;

/// <summary>One part of a coordinate system's well-known text, such as <c>UNIT["metre",1]</c>.</summary>
internal sealed partial class WktNode(string keyword)
{
    private const int LongestText = 10_000;

    public string Keyword => keyword;

    public string Name { get; private set; } = "";

    public List<double> Numbers { get; } = [];

    public List<WktNode> Children { get; } = [];

    /// <summary>Only its letters and digits, in lower case, since each program has its own spelling.</summary>
    public string BareName => string.Concat(Name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    /// <summary>Gives a node with no keyword, whose children are the text's outermost parts.</summary>
    /// <exception cref="InputException">Its brackets do not pair.</exception>
    public static WktNode Parse(string text)
    {
        Stack<WktNode> open = new([new WktNode("")]);
        foreach (Match token in Token().Matches(text.Length > LongestText ? "]" : text))
        {
            WktNode node = open.Peek();
            if (token.Groups["keyword"] is { Success: true } word)
            {
                node.Children.Add(new WktNode(word.Value.ToUpperInvariant()));
                open.Push(node.Children[^1]);
            }
            else if (token.Groups["name"] is { Success: true } name)
            {
                node.Name = node.Name.Length == 0 ? name.Value : node.Name;
            }
            else if (token.Groups["number"] is { Success: true } number)
            {
                node.Numbers.Add(double.Parse(number.ValueSpan, CultureInfo.InvariantCulture));
            }
            else if (open.Pop().Keyword.Length == 0)
            {
                break;
            }
        }

        return open.Count == 1 ? open.Pop() : throw new InputException("its coordinate system's text is damaged");
    }

    public WktNode? Child(string wanted) => Children.Find(child => child.Keyword == wanted);

    [GeneratedRegex(
        """["](?<name>[^"]*)"|\b(?<keyword>[A-Za-z_0-9]+)\s*\[|(?<number>[-+]?[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?)|\]"""
    )]
    private static partial Regex Token();
}

using System.Net;
using System.Text.RegularExpressions;

namespace Kerbside.Workbench.Pages;

/// <summary>
/// Fills the pages that ship inside the tool. Whatever comes from a user's file must pass through <see cref="Text"/>.
/// </summary>
internal static partial class Html
{
    public static string Text(string text) => WebUtility.HtmlEncode(text);

    /// <summary>
    /// Replaces each {{name}} with its markup, or else with the embedded file of that name. It takes one pass, so that nothing
    /// put in is searched again.
    /// </summary>
    public static string Fill(string page, Dictionary<string, string> markup)
    {
        string template = Embedded.Read(page);
        return Slot().Replace(template, MarkupFor);

        string MarkupFor(Match slot)
        {
            string name = slot.Groups["name"].Value;
            return markup.GetValueOrDefault(name) ?? Embedded.Read(name);
        }
    }

    [GeneratedRegex(@"\{\{(?<name>[\w.-]+)\}\}")]
    private static partial Regex Slot();
}

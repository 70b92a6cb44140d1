using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Kerbside.Workbench.Pages;

/// <summary>Fills the pages that ship inside the tool.</summary>
internal static partial class Html
{
    public static string Text(string text) => WebUtility.HtmlEncode(text);

    /// <summary>JSON that cannot end the script element around it: the default encoder escapes every angle bracket.</summary>
    public static string Data(JsonNode json) => json.ToJsonString();

    /// <summary>Replaces each {{name}} with its markup, in one pass, so that nothing put in is searched again.</summary>
    public static string Fill(string page, Dictionary<string, string> markup) =>
        Slot()
            .Replace(Embedded.Read(page), slot =>
                markup.GetValueOrDefault(slot.Groups[1].Value) ?? Embedded.Read(slot.Groups[1].Value)
            );

    [GeneratedRegex(@"\{\{([\w.-]+)\}\}")]
    private static partial Regex Slot();
}

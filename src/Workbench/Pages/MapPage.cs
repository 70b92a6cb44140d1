using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Kerbside.Workbench.Pages;

/// <summary>The one self-contained page behind the live map and an import's preview.</summary>
internal static class MapPage
{
    public static string Of(string title, JsonObject data, string script)
    {
        string code = Embedded.Read("canvas.js") + Embedded.Read(script);
        return Html.Fill(
            "map.html",
            new()
            {
                ["title"] = Html.Text(title),
                ["data"] = Html.Data(data),
                ["code"] = code,
                ["hash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(code))),
            }
        );
    }
}

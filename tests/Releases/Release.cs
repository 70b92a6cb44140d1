using System.Text.Json.Nodes;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Releases;

/// <summary>
/// The files that one release's own programs wrote, in <c>Fixtures/COMMIT</c>. The script <c>record</c> makes them, and they
/// never change afterwards: a test that fails on one has found a broken promise.
/// </summary>
internal sealed class Release(string commit)
{
    public static string[] Commits { get; } =
        [.. new DirectoryInfo(Checkout.At("tests/Releases/Fixtures")).GetDirectories().Select(set => set.Name).Order()];

    public string Folder { get; } = Checkout.At($"tests/Releases/Fixtures/{commit}");

    /// <summary>Every request that the release was sent, in order, with its answer.</summary>
    public IEnumerable<Exchange> Exchanges => Lines("commands.jsonl").Select(Exchange.Parse);

    public string Text(string path) => File.ReadAllText(Path.Combine(Folder, path));

    public string[] Lines(string path) => File.ReadAllLines(Path.Combine(Folder, path));

    public JsonNode Json(string path) => JsonNode.Parse(Text(path))!;

    /// <summary>Every file under a folder of the set, by its path from that folder.</summary>
    public IEnumerable<string> FilesUnder(string path)
    {
        string top = Path.Combine(Folder, path);
        foreach (string file in Directory.GetFiles(top, "*", SearchOption.AllDirectories).Order())
            yield return Path.GetRelativePath(top, file).Replace('\\', '/');
    }
}

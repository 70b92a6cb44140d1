using System.Text.Json.Nodes;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Releases;

public class OutputTests
{
    /// <summary>
    /// Each line of <c>runs.txt</c> is a name and arguments. The output is the file NAME.json, or else what is printed.
    /// </summary>
    [Theory]
    [EveryRelease]
    public async Task Each_JSON_output_keeps_its_fields_and_prices_keep_their_values(string commit)
    {
        foreach (string line in new Release(commit).Lines("runs.txt"))
        {
            using var files = new WorkingCopy(commit);
            string[] words = line.Split(' ');
            string name = words[0];
            string[] arguments = [.. words.Skip(1).Select(word => word.Replace("./", files["./"]))];
            string printed = await ToolProcess.OutputOfAsync(arguments);

            string written = files[$"{name}.json"];
            JsonNode? today = JsonNode.Parse(File.Exists(written) ? File.ReadAllText(written) : printed);
            JsonNode released = files.Release.Json($"outputs/{name}.json");
            if (words[1] == "price")
                Compatibility.AssertValuesKept(released, today, name);
            else
                Compatibility.AssertFieldsKept(released, today, name);
        }
    }

    [Theory]
    [EveryRelease]
    public async Task A_replay_keeps_the_figures_of_each_released_policy(string commit)
    {
        foreach (string[] words in new Release(commit).Lines("runs.txt").Select(line => line.Split(' ')))
        {
            if (words[1] != "replay")
                continue;

            using var files = new WorkingCopy(commit);
            JsonNode today = await ToolProcess.JsonOfAsync([.. words.Skip(1).Select(word => word.Replace("./", files["./"]))]);

            foreach (JsonNode? released in files.Release.Json($"outputs/{words[0]}.json")["results"]!.AsArray())
            {
                string policy = $"{released!["policy"]}";
                JsonNode? same = today["results"]!.AsArray().Single(result => $"{result!["policy"]}" == policy);
                Compatibility.AssertValuesKept(released, same, $"{words[0]}, {policy}");
            }
        }
    }

    [Theory]
    [EveryRelease]
    public async Task Status_says_of_the_releases_cabinets_what_the_release_said(string commit)
    {
        using Town town = await Town.OpenAsync(commit);
        await town.RetainReleasedAsync("@district", "c1", "c2", "c3");

        ToolProcess status = await ToolProcess.RunAsync("status", "--broker", town.Url, "--json");
        Assert.Equal(2, status.ExitCode);
        Compatibility.AssertValuesKept(town.Release.Json("outputs/status.json"), JsonNode.Parse(status.Out), "status", "time");

        using var watcher = Child.Managed("kerbside", ["status", "--broker", town.Url, "--json", "--watch"]);
        await Wait.Until(() => watcher.Output.Contains("cabinets"));
        JsonNode? firstLine = JsonNode.Parse(watcher.Output.Split('\n')[0]);
        Compatibility.AssertValuesKept(town.Release.Json("outputs/status-watch.json"), firstLine, "status --watch", "time");
    }

    /// <summary>The file <c>map/bay.0.json</c> is the route <c>/bay/0</c>.</summary>
    [Theory]
    [EveryRelease]
    public async Task The_map_shows_the_releases_cabinets_as_the_release_showed_them(string commit)
    {
        using Town town = await Town.OpenAsync(commit);
        await town.RetainReleasedAsync("@district", "c1", "c2", "c3");
        int port = Ports.Next();
        string district = town.Files["retained/@district/file"];
        string[] arguments = ["map", "--broker", town.Url, "--district", district, "--port", $"{port}"];
        using var map = Child.Managed("kerbside", arguments);
        await Wait.Until(() => map.Output.Contains($"http://127.0.0.1:{port}/"));

        using var browser = new HttpClient(new HttpClientHandler { UseProxy = false });
        foreach (string file in town.Release.FilesUnder("map"))
        {
            string route = Path.GetFileNameWithoutExtension(file).Replace('.', '/');
            JsonNode? today = JsonNode.Parse(await browser.GetStringAsync($"http://127.0.0.1:{port}/{route}"));
            Compatibility.AssertValuesKept(town.Release.Json($"map/{file}"), today, route, "time", "display");
        }
    }
}

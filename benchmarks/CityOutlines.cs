using System.Text.Json.Nodes;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Benchmarks;

/// <summary>Exports whole cities' curb data, and counts the outlines that break the specification's rules.</summary>
internal static class CityOutlines
{
    public static async Task RunAsync()
    {
        await MeasureAsync(CityInventory.OfMelbourne("bays-north.geojson"));
        await MeasureAsync(CityInventory.OfMelbourne("bays-all.geojson"));
        await MeasureAsync(CityInventory.SanFrancisco);
    }

    private static async Task MeasureAsync(CityInventory city)
    {
        using var scratch = new Scratch();
        string district = await city.ImportAsync(scratch);
        await ExportAsync(city.Bays, district, scratch["curbs.json"]);

        JsonNode file = JsonNode.Parse(File.ReadAllText(district))!;
        foreach (JsonObject bay in file["bays"]!.AsArray().Cast<JsonObject>())
        {
            bay.Remove("lon");
            bay.Remove("lat");
        }

        File.WriteAllText(district, file.ToJsonString());
        await ExportAsync($"{city.Bays}, with every bay on its centreline", district, scratch["curbs.json"]);
    }

    private static async Task ExportAsync(string title, string district, string path)
    {
        using MeasuredProcess tool = MeasuredProcess.StartTool(["export", district, "--cds", path]);
        Console.WriteLine($"{title}: {await tool.DescribeRunAsync()}");

        JsonNode export = JsonNode.Parse(File.ReadAllText(path))!;
        int zones = export.Listed("zones").Length;
        int spaces = export.Listed("spaces").Length;
        int faulty = OutlineFaults.In(export).Count;
        int strays = OutlineFaults.StraysIn(export).Count();
        Console.WriteLine($"  {zones} zones, {spaces} spaces, {faulty} invalid or touching, {strays} spaces outside their zone");
    }
}

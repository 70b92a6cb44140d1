using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Benchmarks;

/// <summary>A real city's streets and one list of its bays, by their paths among the data.</summary>
internal sealed record CityInventory(string Streets, string Bays)
{
    public static CityInventory SanFrancisco { get; } = new("san-francisco/streets.csv", "san-francisco/meters.csv");

    public static CityInventory OfMelbourne(string bays) => new("melbourne/streets.geojson", $"melbourne/{bays}");

    /// <summary>Imports it as one district, however large, and gives that file's path.</summary>
    public async Task<string> ImportAsync(Scratch scratch, params string[] flags)
    {
        string path = scratch["town.json"];
        string[] files = ["--streets", Checkout.Data(Streets), "--bays", Checkout.Data(Bays), "--out", path];
        _ = (await Tool.RunAsync(["import", .. files, .. flags])).Succeeded;
        return path;
    }
}

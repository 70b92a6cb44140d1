using System.Text.Json.Nodes;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Workbench.Import;

public sealed class RealCityTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("melbourne/streets.geojson", "melbourne/bays-north.geojson", 1901, 1901)]
    [InlineData("melbourne/streets.geojson", "melbourne/bays-all.geojson", 5228, 5200)]
    [InlineData("melbourne/streets.geojson", "melbourne/sensors-2018.csv", 3079, 3000)]
    [InlineData("melbourne/streets.geojson", "melbourne/bays-2025.csv", 23_864, 19_000)]
    [InlineData("san-francisco/streets.csv", "san-francisco/meters.csv", 23_642, 22_000)]
    [InlineData("san-francisco/mission.osm", "san-francisco/meters.csv", 23_642, 400)]
    public async Task Real_cities_import_and_every_district_prices(string streets, string bays, int rows, int leastPlaced)
    {
        JsonNode report = (
            await Tool.RunAsync(
                "import",
                "--streets",
                Needs.Data(streets),
                "--bays",
                Needs.Data(bays),
                "--out",
                _scratch["city"],
                "--json"
            )
        ).Json;
        District[] districts =
        [
            .. Directory.GetFiles(_scratch["city"], "*.json").Select(path => DistrictLoader.Load(path).District),
        ];
        int placed = districts.Sum(district => district.Bays.Count);
        Assert.Equal(rows, placed + report["setAside"].Items().Count());
        Assert.InRange(placed, leastPlaced, rows);
        Assert.All(districts, district => Assert.InRange(new Pricer(district).PriceOf(0)!.Value.MinorUnits, 200, 225));
        Assert.All(districts, district =>
            Assert.True(district.Bays.Count <= 2000 && district.Segments.All(segment => segment.Bays.Length <= 40))
        );
    }

    public void Dispose() => _scratch.Dispose();
}

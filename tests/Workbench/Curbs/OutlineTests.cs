using System.Text.Json.Nodes;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Tests.Workbench.Import;
using Kerbside.Workbench.Fleet.Exports.Outlines;
using NetTopologySuite.Geometries;

namespace Kerbside.Tests.Workbench.Curbs;

public class OutlineTests
{
    private const double MetresPerDegreeEast = 87_950;
    private const double MetresPerDegreeNorth = 110_995;

    private static readonly District Street = Towns.Street(bays: 12);

    [Fact]
    public void A_bay_with_room_is_a_whole_box_at_its_true_position()
    {
        Bay bay = BayAt(0, "a", east: 20, north: 5);

        Envelope box = OutlineFaults.GeometryOf(Exported.Of(Street.WithBays([bay])).Listed("spaces")[0]).EnvelopeInternal;

        Assert.Equal(bay.Lon!.Value, box.Centre.X, tolerance: 1e-7);
        Assert.Equal(bay.Lat!.Value, box.Centre.Y, tolerance: 1e-7);
        Assert.Equal(6, box.Width * MetresPerDegreeEast, tolerance: 0.01);
        Assert.Equal(2.4, box.Height * MetresPerDegreeNorth, tolerance: 0.01);
    }

    [Theory]
    [InlineData(6.0, 1)]
    [InlineData(2.6, 2)]
    [InlineData(0.6, 2)]
    [InlineData(6.0, 3)]
    [InlineData(2.6, 4)]
    public void Cabinets_may_take_turns_along_a_kerb_and_each_space_holds_its_bay(double spacing, int cabinets)
    {
        Bay[] bays = [.. Enumerable.Range(0, 24).Select(bay => BayAt(bay, $"c{bay % cabinets}", bay * spacing, north: 5))];

        JsonNode export = Exported.Of(Street.WithBays(bays));

        Assert.Empty(OutlineFaults.In(export));
        if (spacing >= BayBox.LengthMetres)
            Assert.Empty(OutlineFaults.StraysIn(export));
        foreach ((Bay bay, JsonNode space) in bays.Zip(export.Listed("spaces")))
        {
            var position = new NetTopologySuite.Geometries.Point(bay.Lon!.Value, bay.Lat!.Value);
            Assert.True(OutlineFaults.GeometryOf(space).Contains(position));
        }
    }

    [Fact]
    public void Two_cabinets_may_cross_at_a_junction()
    {
        List<Bay> bays = [];
        foreach (int metres in new[] { -30, -24, -18, -12, 12, 18, 24, 30 })
        {
            bays.Add(BayAt(bays.Count, "along", east: metres, north: 0));
            bays.Add(BayAt(bays.Count, "across", east: 0, north: metres));
        }

        AssertFaultless(Street.WithBays(bays));
    }

    [Fact]
    public void Bays_of_several_cabinets_may_share_one_position()
    {
        IEnumerable<Bay> bays = Enumerable.Range(0, 30).Select(index => BayAt(index, $"c{index % 3}", east: 20, north: 5));

        Assert.Empty(OutlineFaults.In(Exported.Of(Street.WithBays(bays))));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Bays_may_be_strewn_among_cabinets_at_random(bool haveTruePositions)
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new SeededRandom(seed);
            List<Bay> bays = [];
            while (bays.Count < 30)
            {
                Bay bay = BayAt(bays.Count, $"c{random.NextIndex(4)}", 60 * random.NextDouble(), 12 * random.NextDouble());
                bays.Add(haveTruePositions ? bay : new Bay(bay.Id, $"p{1 + random.NextIndex(Street.Points.Count)}", bay.Cabinet));
            }

            Assert.Empty(OutlineFaults.In(Exported.Of(Street.WithBays(bays))).Select(fault => $"seed {seed}: {fault}"));
        }
    }

    [Theory]
    [InlineData("melbourne/streets.geojson", "melbourne/bays-north.geojson")]
    [InlineData("san-francisco/mission.osm", "san-francisco/meters.csv")]
    public async Task A_real_city_has_no_fault_with_true_positions_or_without(string streets, string bays)
    {
        using var folder = new ImportFolder();
        await ImportFolder.ImportFilesAsync(Needs.Data(streets), Needs.Data(bays), folder.CityPath);
        string[] paths = Directory.GetFiles(folder.CityPath, "*.json");
        District city = paths.Select(path => DistrictLoader.Load(path).District).MaxBy(district => district.Bays.Count)!;

        AssertFaultless(city);
        AssertFaultless(city.WithBays(city.Bays.Select(bay => bay with { Lon = null, Lat = null })));
    }

    private static void AssertFaultless(District district)
    {
        JsonNode export = Exported.Of(district);
        Assert.Empty(OutlineFaults.In(export));
        Assert.Empty(OutlineFaults.StraysIn(export));
    }

    private static Bay BayAt(int id, string cabinet, double east, double north) =>
        new($"{id}", "p1", cabinet) { Lon = 144.9 + (east / MetresPerDegreeEast), Lat = -37.9 + (north / MetresPerDegreeNorth) };
}

using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using static Kerbside.Tests.Workbench.Import.QuinceRoad;

namespace Kerbside.Tests.Workbench.Import;

/// <summary>Rows that stand for many bays, and how far one cabinet reaches.</summary>
public sealed class KerbTests : IDisposable
{
    private readonly ImportFolder _folder = new();

    [Fact]
    public async Task A_pay_stations_bays_are_laid_along_its_own_side_of_its_own_block()
    {
        Tool import = await _folder.ImportAsync(Streets, $"meter_id,spaces,lat,lon\nP1,9,{At(20)}\nP2,12,{At(104, -4)}");

        IReadOnlyList<Bay> bays = _folder.LoadTown().Bays;
        Assert.Equal((2, 21), (import.Json["rows"].Whole(), import.Json["placed"].Whole()));
        Assert.Equal(("P1-1", "P2-12"), (bays[0].Id, bays[^1].Id));
        Assert.All(bays, bay => Assert.Equal(bay.Id[1] == '1' ? 4 : -4, NorthOf(bay), tolerance: 0.1));
        Assert.Equal(7.25, EastOf(bays[0]), tolerance: 0.1);
        Assert.Equal(104 - (5.5 * 6.5), EastOf(bays[9]), tolerance: 0.1);
        Assert.Equal(104 + (5.5 * 6.5), EastOf(bays[^1]), tolerance: 0.1);
    }

    [Theory]
    [InlineData("", "", 23)]
    [InlineData("", "--bay-length 5", 30)]
    [InlineData("4", "", 8)]
    [InlineData("4", "--spaces-column none", 23)]
    public async Task A_length_of_kerb_has_the_bays_that_it_says_or_else_those_that_fit(string capacity, string flags, int bays)
    {
        string kerbs = $"""
            id,capacity,wkt
            K1,{capacity},"LINESTRING ({Corner(20)}, {Corner(80)})"
            K2,{capacity},"POLYGON (({Corner(100, 3)}, {Corner(190, 3)}, {Corner(190, 5)}, {Corner(100, 5)}, {Corner(100, 3)}))"
            """;

        await _folder.ImportAsync(Streets, kerbs, flags.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        District town = _folder.LoadTown();
        Assert.Equal(bays, town.Bays.Count);
        Assert.All(town.Bays, bay => Assert.True(EastOf(bay) is > 20 and < 80 or > 100 and < 190, bay.Id));
        Assert.All(town.Bays, bay => Assert.Equal(4, NorthOf(bay), tolerance: 0.1));
    }

    [Fact]
    public async Task Each_row_is_one_bay_or_many_or_is_set_aside_with_its_reason()
    {
        string bays = $"""
            id,spaces,wkt
            short,,"LINESTRING ({Corner(20)}, {Corner(31)})"
            twins,,"MULTIPOINT (({Corner(40)}), ({Corner(46)}))"
            twins-1,1,POINT ({Corner(60)})
            none,0,POINT ({Corner(70)})
            garage,450,POINT ({Corner(80)})
            vague,lots,POINT ({Corner(90)})
            """;

        Tool import = await _folder.ImportAsync(Streets, bays);

        Assert.Equal(["short", "twins-2", "twins-3", "twins-1"], _folder.LoadTown().Bays.Select(bay => bay.Id));
        string reasons = string.Join('\n', import.Json["setAside"].Items().Select(row => row!["reason"]));
        Assert.Matches("^it has no spaces\n.*more than 200 bays.*\n.*cannot be read: 'lots'$", reasons);
    }

    [Theory]
    [InlineData(200, 24)]
    [InlineData(100, 2)]
    public async Task A_line_beside_a_position_is_the_rows_kerb_unless_rows_share_it_as_a_street(int secondStart, int placed)
    {
        string bays = $"""
            id,lat,lon,wkt
            A,{At(140)},"LINESTRING ({Corner(100)}, {Corner(180)})"
            B,{At(secondStart + 50)},"LINESTRING ({Corner(secondStart)}, {Corner(secondStart + 80)})"
            """;

        Assert.Equal(placed, (await _folder.ImportAsync(Streets, bays)).Json["placed"].Whole());
    }

    [Theory]
    [InlineData(24, false)]
    [InlineData(60, true)]
    public async Task More_bays_than_fit_along_a_kerb_are_warned_of(int spaces, bool isWarned)
    {
        Tool import = await _folder.ImportAsync(Streets, $"id,spaces,wkt\nK,{spaces},\"LINESTRING ({Corner(20)}, {Corner(80)})\"");

        Assert.Equal(isWarned, import.Succeeded.Out.Contains("more bays than fit"));
    }

    [Fact]
    public async Task A_pay_station_that_is_listed_for_each_tariff_has_its_bays_once()
    {
        Tool import = await _folder.ImportAsync(Streets, $"OBJECTID,spaces,lat,lon\n1,10,{At(100)}\n2,10,{At(100)}");

        Assert.Equal(10, import.Json["placed"].Whole());
    }

    [Theory]
    [InlineData("BayTotal", "6 6 6 6 6 6", 36)]
    [InlineData("BayCount", "1 2 3 4 5 6", 21)]
    public async Task A_count_that_the_rows_lie_too_close_for_must_be_named(string column, string cells, int sum)
    {
        string bays = Bays(column, cells.Split(' '));

        Tool guessed = await _folder.ImportAsync(Streets, bays);
        Tool named = await _folder.ImportAsync(Streets, bays, "--spaces-column", column);

        Assert.Equal((6, sum), (guessed.Json["placed"].Whole(), named.Json["placed"].Whole()));
        Assert.Contains("the rows lie too close", guessed.Out);
    }

    [Theory]
    [InlineData(250, false)]
    [InlineData(60, false)]
    [InlineData(60, true)]
    [InlineData(1000, true)]
    public async Task No_new_cabinet_is_longer_than_its_span_or_on_both_sides_if_that_is_forbidden(int span, bool oneSide)
    {
        int[] places = [10, 17, 24, 31, 200, 250, 300, 350, 400, 450, 500, 660, 667, 674, 681];
        string rows = string.Concat(places.Select((east, index) => $"\n{east},{At(east, index % 3 == 0 ? 5 : -5)}"));
        string[] spanFlags = span == 250 ? [] : ["--cabinet-span", $"{span}"];
        string[] sideFlags = oneSide ? ["--one-side"] : [];

        await _folder.ImportAsync(Streets, $"id,lat,lon{rows}", [.. spanFlags, .. sideFlags]);

        IGrouping<string, Bay>[] cabinets = [.. _folder.LoadTown().Bays.GroupBy(bay => bay.Cabinet)];
        Assert.All(cabinets, bays => Assert.InRange(bays.Max(EastOf) - bays.Min(EastOf), 0, span));
        Assert.Equal(oneSide, cabinets.All(bays => bays.DistinctBy(bay => NorthOf(bay) > 0).Count() == 1));
        Assert.InRange(cabinets.Length, 2, 12);
    }

    [Fact]
    public async Task A_cabinet_that_stands_already_is_not_split()
    {
        string bays = $"id,lat,lon\n1,{At(10)}\n2,{At(670)}";
        await _folder.ImportAsync(Streets, bays, "--cabinet-span", "1000");

        await _folder.ImportAsync(Streets, $"{bays}\n3,{At(17)}");

        Assert.Single(_folder.LoadTown().Segments);
    }

    public void Dispose() => _folder.Dispose();
}

using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Workbench.Import;

public sealed class StreetNameTests : IDisposable
{
    private readonly ImportFolder _folder = new();

    [Theory]
    [InlineData("name", "\"  High \t Street \"", "Mill Lane", "High Street, Mill Lane", "column 'name'")]
    [InlineData("ST_NAME,ST_TYPE", "HIGH,ST", "MILL,", "HIGH ST, MILL", "columns 'ST_NAME' and 'ST_TYPE'")]
    [InlineData("st_name,st_type", "High,St", ",Lane", "?, High St", "columns 'st_name' and 'st_type'")]
    [InlineData("road_name,road_type", "High,arterial", "Mill,local", "High, Mill", "column 'road_name'")]
    [InlineData("rd_name,sign_name", "High,High Street", "Mill,Mill Lane N", "High Street, Mill Lane N", "column 'sign_name'")]
    [InlineData("name,Straßenname", "Seg A,Hochweg", "Seg B,Mühlgasse", "Hochweg, Mühlgasse", "column 'Straßenname'")]
    [InlineData("name", "High Street", "UNNAMED", "?, High Street", "column 'name'")]
    [InlineData("name,ward_name", "17,Docks", "18,Docks", "?", "no column")]
    public async Task The_names_are_guessed_and_tidied(string header, string high, string mill, string names, string source)
    {
        string streets = $"{header},wkt\n{high},{CornerTown.HighLine}\n{mill},{CornerTown.MillLine}\n";

        Tool import = await _folder.ImportAsync(streets, CornerTown.Bays);

        Assert.Equal(names, _folder.LoadTown().StreetNames());
        Assert.Contains($"Street names are from {source} (--name-column", string.Concat(import.Json["choices"].Items()));
    }

    [Theory]
    [InlineData("sign", "Haute, Moulin")]
    [InlineData("kind,sign", "Allée Moulin, Rue Haute")]
    [InlineData("none", "?")]
    public async Task A_flag_chooses_the_columns(string flag, string names)
    {
        string streets = $"name,kind,sign,wkt\nHigh,Rue,Haute,{CornerTown.HighLine}\nMill,Allée,Moulin,{CornerTown.MillLine}\n";

        await _folder.ImportAsync(streets, CornerTown.Bays, "--name-column", flag);

        Assert.Equal(names, _folder.LoadTown().StreetNames());
    }

    [Theory]
    [InlineData("name", "High Street, Mill Lane")]
    [InlineData("name:cy", "Mill Lane, Stryd Fawr")]
    [InlineData("none", "?")]
    public async Task OpenStreetMaps_names_are_tags(string flag, string names)
    {
        string streets = CityFiles
            .OsmStreets.Replace("<way id=\"5\">", """<way><tag k="name" v="High Street"/><tag k="name:cy" v="Stryd Fawr"/>""")
            .Replace("<way id=\"6\">", """<way><tag k="name" v="Mill Lane"/>""");

        await _folder.ImportAsync(streets, CornerTown.Bays, "--name-column", flag);

        Assert.Equal(names, _folder.LoadTown().StreetNames());
    }

    [Theory]
    [InlineData(CornerTown.Streets, "there is no column 'sign'")]
    [InlineData(CityFiles.OsmStreets, "no way has the tag 'sign'")]
    public async Task A_flag_that_names_nothing_in_the_file_is_refused(string streets, string cause)
    {
        Tool import = await _folder.ImportAsync(streets, CornerTown.Bays, "--name-column", "sign");

        Assert.Contains($"--name-column: {cause}", import.Error);
    }

    [Fact]
    public async Task A_bay_at_the_mouth_of_a_lane_is_on_the_street_that_its_row_runs_along()
    {
        await _folder.ImportAsync(CornerTown.Streets, CornerTown.Bays);

        District district = _folder.LoadTown();
        string point = district.BayNamed("h3").At;
        Assert.All(district.Streets.Where(street => street.To == point), street => Assert.Equal("Mill Lane", street.Name));
        Assert.Equal(("High Street", Side.North), StreetAndSide(district, "h3"));
        Assert.Equal(("High Street", Side.South), StreetAndSide(district, "south"));
        Assert.Equal(("Mill Lane", Side.West), StreetAndSide(district, "mill"));
        Assert.Null(district.BayNamed("south").Street);
    }

    [Theory]
    [InlineData("", "Mill Lane")]
    [InlineData("HIGH ST", "High Street")]
    [InlineData("Old Mill Ln", "Mill Lane")]
    [InlineData("Market Square", "Market Square")]
    public async Task A_lone_bay_at_a_corner_is_where_the_bays_file_says(string stated, string street)
    {
        await _folder.ImportAsync(CornerTown.Streets, $"id,lat,lon,street\n1,-37.89992,144.90102,{stated}\n2,-37.9,144.9003,");

        Assert.Equal(street, _folder.LoadTown().PlaceOf("1").Street);
    }

    [Fact]
    public async Task A_footpath_does_not_take_a_streets_name_from_its_bays()
    {
        const string footpath = ",\"LINESTRING (144.9 -37.9, 144.9 -37.90007, 144.9009 -37.90007)\"";

        await _folder.ImportAsync(CornerTown.Streets + footpath, CornerTown.Bays);

        Assert.Equal("High Street", _folder.LoadTown().PlaceOf("south").Street);
    }

    [Fact]
    public async Task A_stretch_that_is_partly_one_street_and_partly_another_has_no_name()
    {
        const string streets = """
            name,wkt
            High Street,"LINESTRING (144.9 -37.9, 144.901 -37.9)"
            Mill Lane,"LINESTRING (144.901 -37.9, 144.901 -37.899)"
            """;
        const string bays = "id,lat,lon\n1,-37.9,144.9001\n2,-37.9,144.9005\n3,-37.8996,144.901\n4,-37.8992,144.901";

        await _folder.ImportAsync(streets, bays);

        District district = _folder.LoadTown();
        Assert.Equal(["High Street", null, "Mill Lane"], district.Streets.Select(street => street.Name));
        Assert.Equal("High Street", district.PlaceOf("2").Street);
        Assert.Equal("Mill Lane", district.PlaceOf("3").Street);
    }

    [Fact]
    public async Task A_line_that_is_drawn_twice_or_cut_at_a_junction_keeps_its_name()
    {
        const string straight = "\"LINESTRING (144.9 -37.9, 144.902 -37.9)\"";
        const string streets = $"name,wkt\n,{straight}\nHigh Street,{straight}\nMill Lane,{CornerTown.MillLine}";

        await _folder.ImportAsync(streets, CornerTown.Bays);

        Assert.Equal("High Street, Mill Lane", _folder.LoadTown().StreetNames());
    }

    [Fact]
    public async Task Streets_with_no_names_take_those_of_their_bays()
    {
        string bays = CornerTown.BaysWith("street", [.. Enumerable.Repeat("High Street", 6), "Mill Lane"]);

        await _folder.ImportAsync(CornerTown.UnnamedStreets, bays);

        District district = _folder.LoadTown();
        string[] inLane = [district.BayNamed("h3").At, district.BayNamed("mill").At];
        foreach (Street street in district.Streets)
            Assert.Equal(inLane.Contains(street.To) ? "Mill Lane" : "High Street", street.Name);

        Assert.Equal(("High Street", Side.North), StreetAndSide(district, "h3"));
    }

    [Fact]
    public async Task Addresses_are_not_taken_for_streets()
    {
        await _folder.ImportAsync(CornerTown.UnnamedStreets, CornerTown.BaysWith("street", "1 High Street", "3 High Street"));

        Assert.Equal("?", _folder.LoadTown().StreetNames());
    }

    public void Dispose() => _folder.Dispose();

    private static (string? Street, Side? Side) StreetAndSide(District district, string bay)
    {
        BayPlace place = district.PlaceOf(bay);
        return (place.Street, place.Side);
    }
}

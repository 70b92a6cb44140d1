using System.Text.RegularExpressions;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Workbench.Import;

public sealed class RefusalTests : IDisposable
{
    private const int GreatDepth = 100_000;

    private readonly ImportFolder _folder = new();

    [Theory]
    [InlineData("id,lon,lat\n1,-37.9,144.9003", "add --swap-bays")]
    [InlineData("id,x,y\n1,315000,5803000", "--projected")]
    [InlineData("id,colour\n1,red", "--lat-column")]
    [InlineData("id,lat,lon\n\"1,-37.9,144.9\n2,-37.9,144.9\n", "line 2: a quotation mark is never closed")]
    [InlineData("{\"features\": [\n{]}", "line 2")]
    [InlineData("", "the file is empty")]
    [InlineData("id,lat,lon\n1,-37.95,144.9", "no bay could be placed")]
    public async Task A_doubtful_or_broken_file_is_refused_with_its_remedy_and_the_old_district_stays_whole(
        string bays,
        string complaint
    )
    {
        await _folder.ImportAsync(CityFiles.WktStreets, CityFiles.CsvBays);
        string before = File.ReadAllText(_folder.TownPath);

        Tool import = await _folder.ImportAsync(CityFiles.WktStreets, bays);

        Assert.Equal(1, import.ExitCode);
        Assert.Equal("", import.Out);
        Assert.Equal(before, File.ReadAllText(_folder.TownPath));
        Assert.Matches($"kerbside: {Regex.Escape(_folder.BaysPath)}: .*{Regex.Escape(complaint)}", import.Error);
    }

    [Theory]
    [InlineData("--streets")]
    [InlineData("--bays")]
    [InlineData("--out")]
    [InlineData("--preview")]
    public async Task An_empty_path_is_refused_without_a_stack_trace(string flag)
    {
        var paths = new Dictionary<string, string>
        {
            ["--streets"] = _folder.Scratch.Write("streets", CityFiles.WktStreets),
            ["--bays"] = _folder.Scratch.Write("bays", CityFiles.CsvBays),
            ["--out"] = _folder.TownPath,
            ["--preview"] = _folder.Scratch["preview.html"],
        };
        paths[flag] = "";
        IEnumerable<string> flags = paths.SelectMany(path => new[] { path.Key, path.Value });

        string complaint = await Tool.ComplaintAsync(["import", .. flags]);

        Assert.Contains("kerbside: ", complaint);
        Assert.False(File.Exists(_folder.TownPath));
    }

    [Fact]
    public async Task Entities_are_not_resolved()
    {
        string secret = _folder.Scratch.Write("secret", "residential");
        string doctype = $"<!DOCTYPE osm [<!ENTITY x SYSTEM \"file://{secret}\">]>";
        string streets = CityFiles.OsmStreets.Replace("<osm>", $"{doctype}<osm>&x;");

        Tool import = await _folder.ImportAsync(streets, CityFiles.CsvBays);

        Assert.Contains("undeclared entity", import.Error);
    }

    [Fact]
    public async Task Deeply_nested_json_is_refused()
    {
        Tool import = await _folder.ImportAsync(new string('[', GreatDepth), CityFiles.CsvBays);

        Assert.Contains("depth of 64", import.Error);
    }

    [Fact]
    public async Task Deeply_nested_xml_is_refused()
    {
        string streets = "<osm>" + string.Concat(Enumerable.Repeat("<a>", GreatDepth));

        Tool import = await _folder.ImportAsync(streets, CityFiles.CsvBays);

        Assert.Contains("limit of 64", import.Error);
    }

    public void Dispose() => _folder.Dispose();
}

using System.Text.RegularExpressions;
using Kerbside.Controller.StateFolders;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;

namespace Kerbside.Tests.Releases;

/// <summary>The store of cabinet c1 of release 0.1.0, which does not say whose it is. It has the bays 101 to 107.</summary>
public sealed class FolderOwnerTests : IDisposable
{
    private const string Whole = "SELECT 1";
    private const string OnlyTraces = "DELETE FROM outbox; DELETE FROM facts";
    private const string NoEvents = "DELETE FROM outbox; VACUUM";
    private const string OnlyBays = $"{NoEvents}; DELETE FROM facts WHERE key = 'district'";

    private readonly WorkingCopy _files = new("47149bc");

    [Theory]
    [InlineData(Whole, "c2", "town", "cabinet 'c1' of district 'town', not")]
    [InlineData(Whole, "c1", "city", "cabinet 'c1' of district 'town', not")]
    [InlineData("DELETE FROM facts", "c1", "city", "cabinet 'c1' of another district")]
    [InlineData(OnlyTraces, "c2", "town", "cabinet 'c1' of district 'town', not")]
    [InlineData(OnlyTraces, "c1", "city", "a cabinet that this district file does not have")]
    [InlineData(NoEvents, "c2", "town", "cabinet 'c1' of district 'town', not")]
    [InlineData(NoEvents, "c1", "city", "cabinet 'c1' of district 'town', not")]
    [InlineData(OnlyBays, "c2", "town", "start it once with the earlier district file")]
    public void It_is_refused_to_another_by_what_it_holds(string loss, string cabinet, string district, string complaint)
    {
        StoreFile.Run(_files["cabinet.db"], loss);

        Assert.Contains(complaint, RefusalOf(cabinet, "\"id\": \"town\"", $"\"id\": \"{district}\""));
    }

    [Theory]
    [InlineData("\"base\": 200", "\"base\": 300")]
    [InlineData("\"id\": \"10", "\"id\": \"new-10")]
    [InlineData("(\"id\": \"10[1-6]\".*?)\"c1\"", "$1\"c2\"")]
    public void It_is_never_refused_to_its_own_cabinet_after_the_district_file_has_changed(string pattern, string replacement)
    {
        Assert.Matches(pattern, File.ReadAllText(_files["town.json"]));
        foreach (string loss in new[] { Whole, NoEvents, OnlyBays })
        {
            StoreFile.Run(_files["cabinet.db"], loss);
            Assert.Null(RefusalOf("c1", pattern, replacement));
        }
    }

    [Theory]
    [InlineData(OnlyTraces)]
    [InlineData(NoEvents)]
    public void A_cabinet_keeps_it_after_swapping_all_its_bays_if_anything_else_shows_whose_it_is(string loss)
    {
        const string FirstTwo = "\"c[12]\"";
        StoreFile.Run(_files["cabinet.db"], loss);
        string town = File.ReadAllText(_files["town.json"]);
        string swapped = Regex.Replace(town, FirstTwo, name => name.Value == "\"c1\"" ? "\"c2\"" : "\"c1\"");

        Assert.Null(RefusalOf("c1", swapped));
    }

    public void Dispose() => _files.Dispose();

    private string? RefusalOf(string cabinet, string pattern, string replacement) =>
        RefusalOf(cabinet, Regex.Replace(File.ReadAllText(_files["town.json"]), pattern, replacement));

    private string? RefusalOf(string cabinet, string districtText)
    {
        string state = Path.GetDirectoryName(_files["cabinet.db"])!;
        var settings = LiveCabinet.SettingsOf(DistrictJson.Parse(districtText), cabinet);
        using var folder = new StateFolder(settings with { StateFolder = state });
        return Record.Exception(folder.Claim)?.Message;
    }
}

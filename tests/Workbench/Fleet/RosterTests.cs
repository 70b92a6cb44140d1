using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Tests.Workbench.Fleet;

/// <summary>Which cabinets an onlooker takes for retired. The old file has cabinets a, b and c, and the new one only a.</summary>
public class RosterTests
{
    private static readonly Dictionary<string, DistrictFile> Files = new()
    {
        ["old"] = DistrictLoader.From(Towns.Street(bays: 12)),
        ["new"] = DistrictLoader.From(Towns.Street(bays: 4)),
    };

    /// <summary>Each cabinet is its id, its status and its file. The verdicts are in the order of their ids.</summary>
    [Theory]
    [InlineData("old", "new", "a online new, b lost old, c stopped old", "a ok, b retired, c retired")]
    [InlineData(null, "new", "a online new, b online old, c online old", "a ok, b retired, c retired")]
    [InlineData("old", "new", "a lost old, b lost old", "a critical, b retired")]
    [InlineData("old", "new", "a online old, b lost old", "a ok, b critical, c critical")]
    [InlineData("old", null, "a online new", "a ok")]
    [InlineData(null, null, "a online new, b lost old", "a ok, b retired")]
    [InlineData("new", null, "a online new, b lost old", "a ok, b retired")]
    [InlineData("new", null, "a online old, b lost old", "a ok, b critical")]
    [InlineData("new", null, "a lost old, b lost old", "a critical, b critical")]
    [InlineData("new", "old", "a online old, b online old", "a ok, b ok, c critical")]
    public void The_file_that_the_cabinets_hold_decides(string? given, string? published, string cabinets, string verdicts)
    {
        var files = new PublishedFiles(remark => Assert.Fail(remark));
        if (published is not null)
            files.Standing.Hear(new Message(new Topics("town").File, DistrictJson.Write(Files[published].District)));
        var district = new HeardDistrict(given is null ? null : Files[given], files, TimeProvider.System);

        foreach (string[] words in cabinets.Split(", ").Select(cabinet => cabinet.Split(' ')))
            Report(district, cabinet: words[0], status: words[1], Files[words[2]]);

        IEnumerable<CabinetView> views = district.WorstFirst(grace: TimeSpan.Zero).OrderBy(view => view.Id);
        Assert.Equal(verdicts, string.Join(", ", views.Select(view => $"{view.Id} {EnumNames.Of(view.Severity)}")));
    }

    private static void Report(HeardDistrict district, string cabinet, string status, DistrictFile file)
    {
        int peers = file.District.Segments.Count - 1;
        string health = $$"""
            {"digest": "{{file.Hash}}", "districtHash": "{{file.Hash}}", "peersLive": 0, "peersMissing": {{peers}}}
            """;
        district.Hear(new CabinetTopic(cabinet, Topics.Status), new Message(Topics.Status, status));
        district.Hear(new CabinetTopic(cabinet, Topics.Health), new Message(Topics.Health, health));
    }
}

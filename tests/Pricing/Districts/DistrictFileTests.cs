using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Pricing.Districts;

public class DistrictFileTests
{
    [Theory]
    [InlineData("\"id\": \"2\"", "\"id\": \"1\"", "bays[1].id: repeated id '1'")]
    [InlineData("\"id\": \"p2\"", "\"id\": \"p1\"", "points[1].id: repeated id 'p1'")]
    [InlineData("\"at\": \"p3\"", "\"at\": \"nowhere\"", "bays[2].at: bay '3' is on no street")]
    [InlineData(
        "\"from\": \"p4\", \"to\": \"p5\"",
        "\"from\": \"p4\", \"to\": \"p3\"",
        "streets: they are in two or more pieces"
    )]
    [InlineData("\"metres\": 10", "\"metres\": 0", "streets[0].metres")]
    [InlineData("\"metres\": 10", "\"metres\": -1e300", "streets[0].metres")]
    [InlineData("\"trimmed\"", "\"dearest\"", "pricing.policy: unknown policy 'dearest'")]
    [InlineData("\"version\": 1", "\"version\": 2", "version: this release reads version 1, not 2")]
    [InlineData("\"base\": 200", "\"base\": 2.5", "tariff.base: 2.5 is not a whole number of minor units")]
    [InlineData("\"max\": 900", "\"max\": 100", "tariff.max")]
    [InlineData("\"step\": 5", "\"step\": 5, \"minhold\": 3", "tariff.minhold: unknown key")]
    [InlineData("\"step\": 5", "\"step\": 5, \"freeDays\": [\"2027-01-01\"]", "need a timeZone")]
    [InlineData("\"step\": 5", "\"step\": 5, \"timeZone\": \"Mars/Base\"", "tariff.timeZone: 'Mars/Base'")]
    [InlineData("\"at\": \"p2\"", "\"at\": \"p2\", \"fixed_rate\": 0", "bays[1]: unknown key 'fixed_rate'")]
    [InlineData("\"seed\": 7,", "\"seed\": 7", "line 3")]
    public void A_mistake_is_named_with_its_file_and_place(string from, string to, string complaint)
    {
        string text = DistrictJson.Write(Towns.Street()).Replace(from, to);

        string message = Assert.Throws<InputException>(() => DistrictLoader.Parse(text, "town.json")).Message;

        Assert.StartsWith("town.json: ", message);
        Assert.Contains(complaint, message);
    }

    [Fact]
    public void Writing_keeps_all_that_was_read()
    {
        District district = Towns
            .Street(id: "Zoë's \"town\"")
            .Edited("\"at\": \"p3\"", "\"fixedRate\": 0, \"at\": \"p3\"")
            .Scheduled(Towns.Schedule);
        string text = DistrictJson.Write(district);

        string rewritten = DistrictJson.Write(DistrictJson.Parse(text));

        Assert.Equal(text, rewritten);
        string[] optionalKeys = ["paidHours", "freeDays", "bands", "events", "minHold", "fixedRate"];
        foreach (string key in optionalKeys)
            Assert.Contains(key, text);
    }

    [Fact]
    public void The_hash_ignores_how_the_file_was_saved()
    {
        using var scratch = new Scratch();
        string text = DistrictJson.Write(Towns.Street(id: "Zoë"));

        HashSet<string> hashes = [];
        foreach (byte[] bytes in SavedAs.Every(text))
        {
            string path = scratch.Write("town.json", bytes);
            hashes.Add(DistrictLoader.Load(path).Hash);
        }

        Assert.Single(hashes);
    }
}

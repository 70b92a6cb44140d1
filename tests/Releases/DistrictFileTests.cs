using System.Text.Json.Nodes;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;

namespace Kerbside.Tests.Releases;

public class DistrictFileTests
{
    /// <summary>
    /// This one asks the library, since a program shows a schedule only at the hours and on the dates that it names.
    /// </summary>
    [Theory]
    [EveryRelease]
    public void Every_key_of_a_district_file_is_read(string commit)
    {
        var release = new Release(commit);
        foreach (string name in new[] { "town.json", "imported.json", "every-key.json" })
        {
            District district = DistrictJson.Parse(release.Text(name));
            Compatibility.AssertValuesKept(release.Json(name), JsonNode.Parse(DistrictJson.Write(district)), name);
        }
    }

    [Theory]
    [EveryRelease]
    public async Task The_daemon_accepts_every_key_and_gives_the_file_the_releases_hash(string commit)
    {
        using var files = new WorkingCopy(commit);
        string[] cabinet = ["--district", files["every-key.json"], "--cabinet", "c1", "--state", files["state"], "--simulate"];
        using var check = Child.Daemon(["check", .. cabinet]);

        Assert.Equal(0, await check.ExitAsync());
        Assert.Contains(files.Release.Text("outputs/check.txt").Split(", with")[0], check.Output);
    }
}

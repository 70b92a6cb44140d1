using System.Text.Json;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Workbench;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Demo;

namespace Kerbside.Tests.Workbench.Demo;

public class DemoTests
{
    [Fact]
    public async Task The_demo_runs_by_itself_and_its_cabinets_agree()
    {
        Tool run = await Tool.RunAsync("demo", "--hours", "1", "--json");

        DemoSummary summary = run.Json.Deserialize(DemoJson.Default.DemoSummary)!;
        Assert.True(summary.Agree);
        Assert.True(summary.Drivers > 40);
        Assert.True(summary.MaxPrice > summary.MinPrice);
        Assert.True(summary.Messages > 100);
    }

    [Fact]
    public async Task The_demos_screen_shows_streets_prices_an_lcd_and_agreement()
    {
        using var output = new StringWriter();
        var terminal = new Terminal(output, TextWriter.Null, IsInteractive: true);

        int exitCode = await Cli.RunAsync(["demo", "--hours", "0.3", "--speed", "max"], terminal);

        Assert.Equal(0, exitCode);
        string screen = output.ToString();
        Assert.All(["●", "·", "LCD of c1", "$2.00", "cabinets agree"], text => Assert.Contains(text, screen));
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(30, 6)]
    [InlineData(5000, 5000)]
    [InlineData(50_000, 10_000)]
    public void At_full_speed_a_lull_passes_in_longer_strides_but_never_beyond_the_end(int lullMinutes, int strideMinutes)
    {
        var pace = new DemoPace(Length: TimeSpan.FromMinutes(10_000), Speed: null);

        TimeSpan next = pace.NextFrame(TimeSpan.Zero, nextMove: TimeSpan.FromMinutes(lullMinutes));

        Assert.Equal(TimeSpan.FromMinutes(strideMinutes), next);
    }
}

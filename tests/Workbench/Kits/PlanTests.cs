using System.Text.RegularExpressions;
using Kerbside.Controller.Configuration;
using Kerbside.Controller.Hosting;
using Kerbside.Hardware.Wiring;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Tests.Workbench.Fleet;
using Kerbside.Workbench.Fleet.Plans;

namespace Kerbside.Tests.Workbench.Kits;

public class PlanTests
{
    public static TheoryData<string> Kinds => [.. SensorType.All.Select(type => type.Name)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task A_config_passes_the_check_and_has_the_terminals_that_the_kit_prints(string kind)
    {
        const int Bays = 260;
        using var fleet = new ProvisionedFleet(Towns.Street(Bays, perCabinet: Bays));
        string[] flags = fleet.FlagsFor(kind, Bays);
        await fleet.ProvisionAsync(["--broker", fleet.Url, .. flags]);
        Tool kit = await Tool.RunAsync(["kit", fleet.DistrictPath, "--out", fleet.Scratch["kit"], .. flags]);
        Assert.Equal(0, kit.ExitCode);

        Assert.Contains($"{Bays} sensors", Check(fleet));
        string page = File.ReadAllText(fleet.Scratch["kit/cabinets/a.html"]);
        const string SensorRow = "<tr><td>[^<]*</td><td>(?<bay>[^<]*)</td><td>[^<]*</td><td>(?<terminal>[^<]*)<";
        MatchCollection rows = Regex.Matches(page, SensorRow);
        IEnumerable<string> printed = rows.Select(row => $"{row.Groups["bay"]}: {WordsOf(row.Groups["terminal"].Value)}");
        IEnumerable<string> configured = fleet.ConfigOf("a").Wiring.DescribeSensors().Select(BayAndAddress);
        Assert.Equal(configured.Order(), printed.Order());
    }

    [Theory]
    [InlineData("mcp23017", "lcd1602", 100, 1)]
    [InlineData("hmc5883l", "ssd1306", 9, 1)]
    [InlineData("gpio", "none", 4, 0)]
    [InlineData("gpio", "ht16k33", 8, 8)]
    [InlineData("gpio", "ht16k33", 9, 9)]
    [InlineData("hmc5883l", "ht16k33", 2, 2)]
    [InlineData("vl53l0x", "ht16k33", 70, 70)]
    [InlineData("nwave-nps", "lcd2004", 4, 1)]
    public async Task Any_display_goes_with_any_sensor(string kind, string display, int bays, int displays)
    {
        using var fleet = new ProvisionedFleet(Towns.Street(bays, perCabinet: bays));
        await fleet.ProvisionAsync(["--broker", fleet.Url, "--display", display, .. fleet.FlagsFor(kind, bays)]);

        Assert.Contains($"{bays} sensors and {displays} display", Check(fleet));
    }

    [Theory]
    [InlineData("pni-placepod")]
    [InlineData("mqtt")]
    public async Task Sensors_on_a_broker_of_their_own_need_no_board_and_no_grant(string kind)
    {
        using var fleet = new ProvisionedFleet();
        string[] server = ["--network-server", "things-stack", "--application", "parking@city"];
        string[] login = ["--sensor-username", "parking@city", "--sensor-password-file", fleet.Scratch.Write("key", "swordfish")];
        string authority = fleet.Scratch.Write("ca.pem", Issued.PemOf(Issued.Root("City")));
        string[] broker = ["--sensor-broker", "mqtts://127.0.0.1:1", "--sensor-ca-file", authority];
        await fleet.ProvisionAsync(["--broker", fleet.Url, .. fleet.FlagsFor(kind), .. server, .. login, .. broker]);

        Assert.Contains("0 displays", Check(fleet));
        Settings settings = fleet.ConfigOf("a");
        Assert.False(settings.Wiring.NeedsBoard);
        Assert.Equal("swordfish\n", File.ReadAllText(settings.FeedBrokers.Values.Single().PasswordFile!));
        Assert.False(Directory.Exists(fleet["sensors"]));
    }

    [Fact]
    public async Task With_no_flag_the_config_is_that_of_the_first_release()
    {
        using var fleet = new ProvisionedFleet(Towns.Street(bays: 2));
        await fleet.ProvisionAsync("--broker", "mqtts://localhost:8883");

        const string Wiring = """
            key_file = "identity.key"

            # A starting point: one LCD, and a contact for each bay on MCP23017 expanders.
            # Change it to match the cabinet, then run: kerbsided check --config kerbsided.toml --probe
            [[display]]
            kind = "lcd2004"
            address = 0x27

            [[bay]]
            id = "1"
            sensor = "mcp23017"
            bus = 1
            address = 0x20
            pin = 0

            [[bay]]
            id = "2"
            sensor = "mcp23017"
            bus = 1
            address = 0x20
            pin = 1

            """;
        Assert.EndsWith(Wiring, File.ReadAllText(fleet["cabinets/a/kerbsided.toml"]));
        Assert.DoesNotContain("sensor", File.ReadAllText(fleet["authority/ledger.json"]) + File.ReadAllText(fleet["broker/acl"]));
    }

    [Fact]
    public async Task Other_flags_replace_only_a_config_that_has_been_deleted()
    {
        using var fleet = new ProvisionedFleet();
        await fleet.ProvisionAsync("--broker", fleet.Url);
        File.Delete(fleet["cabinets/b/kerbsided.toml"]);

        Tool run = await fleet.ProvisionAsync("--sensor", "vl53l0x");
        Assert.Contains("the config of a differs from these flags, and is kept", run.Error);
        Assert.Contains("MCP23017", fleet.ConfigOf("a").Wiring.DescribeSensors()[0]);
        Assert.Contains("VL53L0X", fleet.ConfigOf("b").Wiring.DescribeSensors()[0]);
    }

    private static string Check(ProvisionedFleet fleet)
    {
        using var output = new StringWriter();
        var overrides = new Overrides(fleet["cabinets/a/kerbsided.toml"], State: fleet.Scratch["state"]);
        Assert.Equal(0, ConfigCheck.Run(overrides, probe: false, output));
        return output.ToString();
    }

    /// <summary>From a line of <see cref="BoardWiring.DescribeSensors"/>.</summary>
    private static string BayAndAddress(string description)
    {
        Match parts = Regex.Match(description, "^(?<bay>[^:]+): .+? at (?<address>[^,]+),");
        return $"{parts.Groups["bay"]}: {WordsOf(parts.Groups["address"].Value)}";
    }

    /// <summary>Only what says where a sensor is. One behind a multiplexer has its own fixed address too.</summary>
    private static string WordsOf(string place)
    {
        const string Words = @"i2c-\d+|0x(2[0-6]|7.)|(?<!Header )(pin|channel|GPIO|EUI|unit|input) \w+|yard/\d+|USB\d";
        return string.Join(' ', Regex.Matches(place, Words).Select(word => word.Value));
    }
}

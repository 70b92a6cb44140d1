using System.Text;
using System.Text.RegularExpressions;
using Kerbside.Controller.Computers;
using Kerbside.Controller.Configuration;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Simulation;
using Kerbside.Hardware.Wiring;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Reports;
using Kerbside.Protocol.Serialization;
using Kerbside.Tests.CabinetRigs;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Fleet.Credentials;
using Kerbside.Workbench.Fleet.Plans;
using Kerbside.Workbench.Fleet.Publishing.Differences;
using Kerbside.Workbench.Fleet.Publishing.Histories;
using Kerbside.Workbench.Fleet.Sheets;
using Kerbside.Workbench.Rates;
using Kerbside.Workbench.Times;
using static Kerbside.Tests.Fuzzing.Fuzzer;

namespace Kerbside.Tests.Fuzzing;

/// <summary>
/// Mutates a sound input for each parser. A file may be refused with an <see cref="InputException"/>, and no more.
/// KERBSIDE_FUZZ sets the number of mutants.
/// </summary>
public sealed class FuzzTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly DistrictFile _town = DistrictLoader.From(Towns.Street());

    [Fact]
    public void District_files() =>
        Fuzz(DistrictJson.Write(Towns.Street(bays: 3).Scheduled(Towns.Schedule)), text =>
        {
            DistrictFile file = DistrictLoader.Parse(text, "town.json");
            string bay = file.BaysOf("a").First();
            MustNotThrow(() => new BenchCabinet(file.District).Sense(bay, Occupancy.Taken));
        });

    [Fact]
    public void Configs()
    {
        File.Copy(Checkout.At("examples/old-town.json"), _scratch["district.json"]);
        Fuzz(Regex.Replace(File.ReadAllText(Checkout.At("deploy/kerbsided.toml")), "#.*", ""), text =>
            SettingsReader.Read(new(_scratch.Write("c.toml", text)))
        );
    }

    [Fact]
    public void Configs_of_distant_sensors_and_signs()
    {
        File.Copy(Checkout.At("examples/old-town.json"), _scratch["district.json"]);
        Fuzz(Regex.Replace(File.ReadAllText(Checkout.At("deploy/kerbsided-street.toml")), "#.*", ""), text =>
        {
            BoardWiring wiring = SettingsReader.Read(new(_scratch.Write("c.toml", text))).Wiring;
            MustNotThrow(() => new SimulatedBoard(wiring).TakeReports(TimeProvider.System));
        });
    }

    [Fact]
    public void State_messages()
    {
        var cabinet = new BenchCabinet();
        FuzzMessage($"1 {_town.Hash} {cabinet.District["b"].Roster} 3 1207 c41a 77d2 ft2t2f1", text =>
        {
            cabinet.Hear("b", Topics.State, text);
            cabinet.Hear("a", Topics.State, text);
            Assert.InRange(cabinet.Price("4")!.Value, 200, 900);
        });
    }

    [Fact]
    public void State_messages_with_counts()
    {
        var cabinet = new BenchCabinet(Towns.Street(policy: Policy.Adaptive).WithMin(50));
        FuzzMessage($"1 {cabinet.District.File.Hash} {cabinet.District["b"].Roster} 3 1207 c41a 77d2 ft2t2f1 12 3 480 14", text =>
        {
            cabinet.Hear("b", Topics.State, text);
            cabinet.Hear("a", Topics.State, text);
            Assert.InRange(cabinet.Price("4")!.Value, 50, 900);
        });
    }

    [Theory]
    [InlineData(
        """{"id": "1", "bay": "1", "bays": [2], "rate": 300, "until": "2027-03-02T00:00:00Z", "expires": 1900000000000}"""
    )]
    [InlineData(
        """{"id": 1, "bay": 1, "seconds": 60, "count": 5, "level": "info", "clear": true, "occupied": true, "fault": "none"}"""
    )]
    public void Requests(string sound)
    {
        var cabinet = new BenchCabinet();
        FuzzMessage(sound, text =>
        {
            // An hour makes the cabinet forget the last mutant's id. The date stays as it was.
            cabinet.Clock.WallError -= TimeSpan.FromHours(1);
            cabinet.Pass(3600);
            cabinet.Link.Sent.Clear();
            foreach (string command in CommandNames.All.Where(name => name != CommandNames.SelfTest))
                Assert.NotNull(cabinet.Exchange(command, text));
        });
    }

    [Fact]
    public void Offers_and_published_files()
    {
        var topics = new Topics("town");
        string file = DistrictJson.Write(Towns.Street(bays: 5));
        FuzzMessage($$"""{"revision": 3, "hash": "{{DistrictFile.HashOf(file)}}"}""", text =>
        {
            var cabinet = new BenchCabinet();
            cabinet.Hear(new Message(topics.Offer, text));
            cabinet.Hear(new Message(topics.File, file));
            Assert.Equal(200, cabinet.Price("1"));
        });
        FuzzMessage(file, text =>
        {
            var cabinet = new BenchCabinet();
            cabinet.Hear(new Message(topics.Offer, Payload.Json.Write(new DistrictOffer(1, DistrictFile.HashOf(text)))));
            cabinet.Hear(new Message(topics.File, text));
            Assert.True(cabinet.Ask("status").Ok);
        });
    }

    [Theory]
    [InlineData("next", """{"revision": 5, "hash": "HASH", "at": 1803866400000, "by": "ana"}""")]
    [InlineData("offer", """{"id": "1", "upgrade": "0.2.1", "cabinets": ["a", "b"]}""")]
    public void Scheduled_offers_and_orders_to_upgrade(string leaf, string sound)
    {
        var topics = new Topics("town");
        string file = DistrictJson.Write(Towns.Street().WithBase(300));
        FuzzMessage(sound.Replace("HASH", DistrictFile.HashOf(file)), text =>
        {
            var cabinet = new BenchCabinet();
            cabinet.Hear(new Message($"{topics.Prefix}@district/{leaf}", text));
            cabinet.Hear(new Message(topics.NextFile, file));
            Assert.True(cabinet.AfterDark(1).Ask("status").Ok);
        });
    }

    [Fact]
    public void The_installers_status() =>
        FuzzMessage("3 rolled-back 0.2.1 it kept crashing\n", text =>
        {
            _scratch.Write("status", text);
            Payload.Json.Write(new InstallerFolder(_scratch.Folder).Read());
        });

    [Fact]
    public void Histories_of_publishes()
    {
        var json = new JsonFormat(HistoryJson.Default);
        var entry = new HistoryEntry(1803866400000, "ana", PublishKind.Schedule, "a1", ["base"]) { Replaces = "b2", At = 5 };
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, IsInteractive: false);
        FuzzMessage(json.Write(PublishHistory.Empty.With(entry, withdrawn: null, keepsReplaced: true)), text =>
        {
            if (json.Read<PublishHistory>(Encoding.UTF8.GetBytes(text)) is { } history)
                HistoryText.Print(history.With(entry, history.FindUndoable("a1"), true), ReadableClock.Of(), terminal);
        });
    }

    [Fact]
    public void District_files_that_are_compared_and_rewritten()
    {
        DistrictFile sound = DistrictLoader.From(Towns.Street().Scheduled(Towns.Schedule));
        Fuzz(sound.Text.Replace("\"seed\"", "\"note\": [\"\\ud83d\\ude97\", {\"a\": 1e3}], \"seed\""), text =>
        {
            DistrictFile file = DistrictLoader.Parse(text, "town.json");
            Assert.NotEmpty(FileDifferences.Between(sound, file));
            DistrictText.CheckItCanBeWritten(file, "town.json");
            ScheduleFile.InZone(file, "UTC");
        });
    }

    [Theory]
    [InlineData(Envelopes.ChirpStack, "bosch-tps110")]
    [InlineData(Envelopes.ThingsStack, "nwave-nps")]
    [InlineData(Envelopes.ChirpStack, "pni-placepod")]
    public void Uplinks(string server, string model)
    {
        var puck = new Envelopes(server, "fcd6bd0000190001");
        BenchCabinet cabinet = WithSensor($"lorawan.server = '{server}'\n{Boardless.Puck("1", model, puck.Eui)}");
        var random = new SeededRandom(1);
        byte[] likelyBytes = [0x00, 0x01, 0x02, 0x03, 0x15, 0x37, 0x66, 0x67, 0xFF];
        long counter = 0;
        foreach (Message sound in (Message[])[puck.Up(1, 2, "01", ManualClock.Start), puck.Join(ManualClock.Start)])
        {
            FuzzMessage(sound.Text, text =>
            {
                byte[] bytes = [.. Enumerable.Range(0, random.NextIndex(19)).Select(_ => likelyBytes[random.NextIndex(9)])];
                cabinet.Hear(new Message(sound.Topic, text));
                cabinet.Hear(puck.Up(++counter, random.NextIndex(12), Convert.ToHexString(bytes), cabinet.Clock.GetUtcNow()));
                cabinet.Pass(random.NextIndex(50_000));
                cabinet.Link.Sent.Clear();
                Assert.True(cabinet.Ask("sensors").Ok);
            });
        }
    }

    [Theory]
    [InlineData("path = 'a.1.b', battery_path = 'c'", """{"a": [0, {"b": 0.5}], "c": 80, "state": "online"}""")]
    [InlineData("debounce_ms = 0", " -12.5e-1 \n")]
    public void Sensors_messages(string keys, string sound)
    {
        const string Common = "id = 1, sensor = 'mqtt', topic = 'bay', availability_topic = 'alive', taken_below = 1";
        BenchCabinet cabinet = WithSensor($"bay = [{{ {Common}, {keys} }}]");
        FuzzMessage(sound, text =>
        {
            cabinet.Hear(new Message("alive", text));
            cabinet.Hear(new Message("alive", "online"));
            cabinet.Hear(new Message("bay", text));
            cabinet.Pass(1);
            cabinet.Link.Sent.Clear();
            Assert.True(cabinet.Ask("sensors").Ok);
        });
    }

    [Theory]
    [InlineData("bay,eui,model,device\n1,FC-D6-BD-00-00-19-00-01,nwave-nps,p-1\n2,fcd6bd0000190002,Bosch TPS110,\n")]
    [InlineData("bay;topic;path;taken;free;taken_below;debounce_ms\n1;a/b;c.0;ON|1;OFF;;300\n2;a/c;;;;1,5;\n")]
    public void Sensor_sheets(string sound)
    {
        DistrictFile file = DistrictLoader.From(Towns.Street(bays: 2));
        SensorFeeds feeds = SensorFeeds.Default with { Server = SensorFeeds.ThingsStack };
        Fuzz(sound, text =>
        {
            Dictionary<string, BayDevice> sheet = SensorSheet.Read(_scratch.Write("s.csv", text), file, null, feeds.Server);
            CabinetPlan plan = new WiringChoice(SensorType.Default, sheet, Display: null, feeds).PlanOf(file, "a");
            MustNotThrow(() => SensorTopics.In(ClientFiles.CabinetConfig(plan, brokerUrls: []), "c.toml", fleetBrokers: []));
        });
    }

    public void Dispose() => _scratch.Dispose();

    /// <summary>Whatever a running cabinet throws would end the daemon.</summary>
    private static void MustNotThrow(Action step) => Assert.Null(Record.Exception(step));

    private static BenchCabinet WithSensor(string wiring) =>
        new(Towns.Street(bays: 2, perCabinet: 1), new FailingStore(), Boardless.With(wiring));

    private static void FuzzMessage(string sound, Action<string> hear) => Fuzz(sound, text => MustNotThrow(() => hear(text)));
}

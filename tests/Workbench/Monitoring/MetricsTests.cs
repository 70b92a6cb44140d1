using Kerbside.Links;
using Kerbside.Platform.Files;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Demo;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Maps;
using Kerbside.Workbench.Fleet.Watching;
using Kerbside.Workbench.Web;

namespace Kerbside.Tests.Workbench.Monitoring;

public class MetricsTests
{
    private const string OfA = """{district="town",cabinet="a"}""";

    [Fact]
    public async Task A_cabinets_health_becomes_series_in_base_units_which_end_when_they_no_longer_hold()
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        using Probe cabinet = await Probe.OpenAsync(broker.Address);
        var access = new FleetAccess(new BrokerSettings([broker.Address]), "town", DistrictLoader.From(Towns.Street()));
        await using LiveDistrict district = await LiveDistrict.OpenAsync(access, TimeProvider.System, remark: _ => { });
        await using WebServer site = await MapSite.StartAsync(ListenAddress.Parse("", "127.0.0.1:0"), [district], Assert.Fail);
        using var http = new HttpClient();
        const string Health = """
            {"version": "1\"\n}", "outbox": 7, "eventsLost": 2, "certificateExpires": 1900000000000,
             "faults": [{"part": "Nwave NPS", "problem": "its battery is low"}, {"part": "district file"}, {"part": "odd"}, 4],
             "sensors": [{"bay": "1", "batteryMillivolts": 2950}, {"bay": "2", "batteryMillivolts": 3400, "batteryPercent": 40}],
             "upgrade": {"attempt": 1, "version": "2", "state": "rolled-back", "time": 0}}
            """;

        await cabinet.SendAsync("a", Topics.Status, Topics.Online);
        await cabinet.SendAsync("a", Topics.Health, Health);

        string[] lines = await ScrapeUntilAsync($"kerbside_cabinet_outbox_events{OfA} 7");
        string[] expected =
        [
            $"kerbside_cabinet_up{OfA} 1",
            """kerbside_cabinet_up{district="town",cabinet="b"} 0""",
            $"kerbside_cabinet_lowest_battery_volts{OfA} 2.95",
            $"kerbside_cabinet_lowest_battery_ratio{OfA} 0.4",
            $"kerbside_cabinet_certificate_expiry_timestamp_seconds{OfA} 1900000000",
            $"kerbside_cabinet_events_lost_total{OfA} 2",
            $"kerbside_cabinet_upgrade_failed{OfA} 1",
            """kerbside_faults{district="town",kind="battery"} 1""",
            """kerbside_faults{district="town",kind="district_file"} 1""",
            """kerbside_faults{district="town",kind="hardware"} 2""",
            """kerbside_faults{district="town",kind="disk"} 0""",
            """kerbside_cabinet_info{district="town",cabinet="a",version="1\"\n}",district_file=""} 1""",
        ];
        Assert.Empty(expected.Except(lines));

        await cabinet.SendAsync("a", Topics.Status, Topics.Lost);
        lines = await ScrapeUntilAsync($"kerbside_cabinet_up{OfA} 0");
        Assert.DoesNotContain(lines, line => line.StartsWith("kerbside_cabinet_faults", StringComparison.Ordinal));

        async Task<string[]> ScrapeUntilAsync(string line)
        {
            string[] scraped = [];
            await Wait.Until(async () =>
            {
                scraped = (await http.GetStringAsync($"{site.Url}metrics")).Split('\n');
                return scraped.Contains(line);
            });
            return scraped;
        }
    }
}

using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Tests.Workbench.Fleet;

namespace Kerbside.Tests.Workbench.Monitoring;

/// <summary>The shipped config, rules and dashboard, on a real Prometheus. Only their waits and ports are changed.</summary>
public sealed class PrometheusTests : IDisposable
{
    private static readonly string Shipped = Checkout.At("deploy/monitoring");

    private readonly ProvisionedFleet _fleet = new();
    private readonly HttpClient _http = new();
    private readonly int _servePort = Ports.Next();
    private readonly int _collectPort = Ports.Next();
    private readonly int _prometheusPort = Ports.Next();

    [Theory]
    [InlineData("check", "config", "prometheus.yml")]
    [InlineData("test", "rules", "alerts.test.yml")]
    public async Task Promtool_passes_the_config_and_the_rules_tests(string verb, string noun, string file)
    {
        using var promtool = new Child(Needs.Program("promtool"), [verb, noun, Path.Combine(Shipped, file)]);

        Assert.True(await promtool.ExitAsync() == 0, promtool.Output);
    }

    [Fact]
    public void Every_alert_has_a_test()
    {
        string tests = File.ReadAllText(Path.Combine(Shipped, "alerts.test.yml"));
        MatchCollection alerts = Regex.Matches(File.ReadAllText(Path.Combine(Shipped, "alerts.yml")), @"alert: (\w+)");

        Assert.NotEmpty(alerts);
        Assert.All(alerts, alert => Assert.Contains($"alertname: {alert.Groups[1].Value}\n", tests));
    }

    [Fact]
    public async Task The_alert_fires_for_a_cabinet_that_is_killed_and_every_query_has_its_series()
    {
        string program = Needs.Program("prometheus");
        await _fleet.ProvisionAsync("--broker", _fleet.Url);
        using Mosquitto broker = await _fleet.StartBrokerAsync();
        using Probe probe = await Probe.OpenAsync(_fleet.BrokerFor("technician"));
        using Child a = StartCabinet("a");
        using Child b = StartCabinet("b");
        await probe.OnlineAsync("a", "b");
        using Child serve = StartTool(_servePort, "serve", "--listen", $"127.0.0.1:{Ports.Next()}");
        using Child collect = StartTool(_collectPort, "collect", "--store", _fleet.Scratch["events.db"]);
        using Child prometheus = StartPrometheus(program);
        await Wait.Until(() => HasAsync("count(up == 1) == 2 and on () sum(kerbside_cabinet_up) == 2"));
        await Wait.Until(() => HasAsync("kerbside_collector_broker_up == 1"));

        await probe.ParkAsync("a", "1");
        await probe.DoAsync("a", "simulate", "'chip': 'i2c-1 0x27', 'fault': 'absent'");
        await Wait.Until(() => HasAsync("""kerbside_bays{district="town",state="taken"} == 1"""));
        await Wait.Until(() => HasAsync("""kerbside_cabinet_faults{cabinet="a",kind="hardware"} == 1"""));
        await Wait.Until(() => HasAsync("kerbside_collector_lag_seconds < 600 and on () kerbside_collector_lacking_events"));
        await Wait.Until(() => HasAsync("kerbside_cabinet_certificate_expiry_timestamp_seconds - time() > 1820 * 86400"));
        await Wait.Until(async () => !await HasAsync("""ALERTS{alertname="KerbsideCabinetDown"}"""));
        await AssertNamingRulesAreKeptAsync(_servePort);
        await AssertNamingRulesAreKeptAsync(_collectPort);
        await AssertEveryQueryWorksAsync();

        b.Kill();

        const string Firing = """ALERTS{alertname="KerbsideCabinetDown",alertstate="firing",district="town",cabinet="%"}""";
        await Wait.Until(() => HasAsync(Firing.Replace("%", "b")));
        Assert.False(await HasAsync(Firing.Replace("%", "a")));
    }

    public void Dispose()
    {
        _http.Dispose();
        _fleet.Dispose();
    }

    private Child StartCabinet(string id) =>
        Child.Daemon(["--config", _fleet[$"cabinets/{id}/kerbsided.toml"], "--state", _fleet.Scratch[id], "--simulate"]);

    private Child StartTool(int port, params string[] words) =>
        Child.Managed("kerbside", [.. words, "--profile", _fleet.ProfileOf("viewer"), "--admin-listen", $"127.0.0.1:{port}"]);

    private Child StartPrometheus(string program)
    {
        string rules = File.ReadAllText(Path.Combine(Shipped, "alerts.yml"));
        _fleet.Scratch.Write("alerts.yml", Regex.Replace(rules, @"for: \w+", "for: 1s"));
        string config = File.ReadAllText(Path.Combine(Shipped, "prometheus.yml"))
            .Replace("15s", "1s")
            .Replace(":8081", $":{_servePort}")
            .Replace(":8082", $":{_collectPort}");
        string[] flags =
        [
            $"--config.file={_fleet.Scratch.Write("prometheus.yml", config)}",
            $"--storage.tsdb.path={_fleet.Scratch["series"]}",
            $"--web.listen-address=127.0.0.1:{_prometheusPort}",
        ];
        return new Child(program, flags);
    }

    private Task<HttpResponseMessage> QueryAsync(string query) =>
        _http.GetAsync($"http://127.0.0.1:{_prometheusPort}/api/v1/query?query={Uri.EscapeDataString(query)}");

    private async Task<bool> HasAsync(string query)
    {
        try
        {
            using HttpResponseMessage answer = await QueryAsync(query);
            answer.EnsureSuccessStatusCode();
            return JsonNode.Parse(await answer.Content.ReadAsStringAsync())!["data"]!["result"]!.AsArray().Count > 0;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    private async Task AssertNamingRulesAreKeptAsync(int port)
    {
        using var scrape = new HttpRequestMessage(HttpMethod.Get, $"http://127.0.0.1:{port}/metrics");
        scrape.Headers.Host = "kerbside.example";
        using HttpResponseMessage answer = await _http.SendAsync(scrape);
        string metrics = await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
        Assert.Equal("text/plain", answer.Content.Headers.ContentType!.MediaType);
        Assert.DoesNotMatch("[{,]bay=", metrics);

        string path = _fleet.Scratch.Write("metrics.txt", metrics);
        using var promtool = new Child("sh", ["-c", """exec "$0" check metrics < "$1" """, Needs.Program("promtool"), path]);
        Assert.True(await promtool.ExitAsync() == 0, promtool.Output);
    }

    private async Task AssertEveryQueryWorksAsync()
    {
        string dashboard = File.ReadAllText(Path.Combine(Shipped, "dashboard.json"));
        IEnumerable<JsonNode?> targets = JsonNode.Parse(dashboard)!["panels"]!.AsArray().SelectMany(TargetsOf);
        foreach (string query in targets.Select(target => $"{target!["expr"]}".Replace("$district", ".*")))
        {
            using HttpResponseMessage answer = await QueryAsync(query);
            Assert.True(answer.IsSuccessStatusCode, query);
        }

        // These cabinets have no battery. MetricsTests has one that does.
        string shipped = dashboard + File.ReadAllText(Path.Combine(Shipped, "alerts.yml"));
        IEnumerable<string> names = Regex.Matches(shipped, @"kerbside_\w+").Select(name => name.Value).Distinct();
        foreach (string name in names.Except(["kerbside_cabinet_lowest_battery_volts"]))
            Assert.True(await HasAsync(name), name);

        static JsonArray TargetsOf(JsonNode? panel) => panel!["targets"]!.AsArray();
    }
}

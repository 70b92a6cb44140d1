using Kerbside.Controller.Configuration;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Credentials;

namespace Kerbside.Tests.Workbench.Fleet;

public sealed class SecurityTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly int _port = Ports.Next();
    private readonly string _town;

    public SecurityTests() => _town = _scratch.Write("town.json", Towns.Street());

    private string Url => $"mqtts://127.0.0.1:{_port}";

    [Fact]
    public async Task On_a_provisioned_Mosquitto_each_credential_can_do_only_its_own_job()
    {
        await ProvisionAsync("fleet", "--broker", Url);
        using Mosquitto broker = await StartAsync();
        await using LiveCabinet a = new(Config("a")),
            b = new(Config("b"));
        await LiveCabinet.AgreeAsync([a, b]);
        await b.DisposeAsync();

        using Probe cabinet = await Probe.OpenAsync(Config("b").Broker),
            viewer = await OpenAsync("viewer"),
            technician = await OpenAsync("technician");
        Assert.Null(await cabinet.SendAsync("b", Topics.Log, "{}"));
        foreach (
            (Probe who, string leaf) in new[]
            {
                (cabinet, "state"),
                (cabinet, "request/restart"),
                (viewer, "request/status"),
                (technician, "prices"),
            }
        )
        {
            Assert.Contains("NotAuthorized", await who.SendAsync("a", leaf, "{}"));
        }

        Assert.Contains("NotAuthorized", await cabinet.SendAsync("b", "request/restart", "{}"));
        await viewer.OnlineAsync("a");
        Assert.DoesNotContain("PRIVATE", $"{await technician.DoAsync("a", "config")}{await technician.DoAsync("a", "logs")}");
        Assert.Null(cabinet.Text("a", Topics.Health));

        Assert.Contains("NotAuthorized", await Tool.ComplaintAsync("publish", _town, "--profile", Profile("technician")));
        Assert.Contains("2 of 2", (await Tool.RunAsync("publish", _town, "--profile", Profile("operator"))).Succeeded.Out);
    }

    [Fact]
    public async Task A_stranger_a_revoked_certificate_and_a_wrong_server_are_refused()
    {
        await ProvisionAsync("fleet", "--broker", Url);
        await ProvisionAsync("other", "--broker", Url);
        File.Copy(_scratch["fleet/cabinets/a/identity.crt"], _scratch["stolen.crt"]);
        File.Copy(_scratch["fleet/cabinets/a/identity.key"], _scratch["stolen.key"]);
        await ProvisionAsync("fleet", "--revoke", "a", "--renew", "a");
        using Mosquitto broker = await StartAsync();
        (BrokerSettings ours, BrokerSettings theirs) = (
            Config("a").Broker,
            FleetAccess.Read(_scratch["other/operator/profile.toml"], null, false).Broker
        );

        (await Probe.OpenAsync(ours)).Dispose();
        await RefusalAsync(ours with { CertFile = null, KeyFile = null });
        await RefusalAsync(theirs with { CaFile = ours.CaFile });
        await RefusalAsync(ours with { CertFile = _scratch["stolen.crt"], KeyFile = _scratch["stolen.key"] });
        Assert.Contains("not from a trusted authority", await RefusalAsync(ours with { CaFile = theirs.CaFile }));
        Assert.Contains(
            "not for localhost",
            await RefusalAsync(ours with { Addresses = [new("localhost", _port, UsesTls: true)] })
        );
    }

    [Fact]
    public async Task Provisioning_again_touches_only_what_it_is_asked_to()
    {
        await ProvisionAsync("fleet", "--broker", Url);
        Assert.Empty(await ChangesAsync());
        Assert.Equal(
            ["authority/ledger.json", "cabinets/a/identity.crt", "cabinets/a/identity.key"],
            await ChangesAsync("--renew", "a")
        );
        Assert.Equal(["authority/ledger.json", "broker/acl", "broker/revoked.crl"], await ChangesAsync("--revoke", "b"));
        Assert.Empty(await ChangesAsync());

        const string Odd = "../c #1\"é";
        _scratch.Write("town.json", Towns.Street(bays: 12).Edited("\"cabinet\": \"c\"", "\"cabinet\": \"../c #1\\\"é\""));
        Assert.All((await ChangesAsync()).Where(path => path.StartsWith("cabinets", StringComparison.Ordinal)), path =>
            Assert.Contains(FileNames.Of(Odd), path)
        );
        Assert.Equal(Odd, Config(FileNames.Of(Odd)).Cabinet);
        Assert.Contains("topic write kerbside/v1/town/..%2Fc%20%231\"é/state\n", File.ReadAllText(_scratch["fleet/broker/acl"]));
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(
                UnixFileMode.UserRead | UnixFileMode.UserWrite,
                File.GetUnixFileMode(_scratch["fleet/authority/ca.key"])
            );
        }
    }

    [Fact]
    public async Task A_certificate_that_is_not_valid_yet_is_named_and_the_cabinet_connects_once_it_is()
    {
        // Certificates are backdated by 30 days, so the broker's becomes valid a few seconds from now.
        await ProvisionAsync("fleet", "--broker", Url, "--days", "89");
        Needs.Program("mosquitto");
        new Provisioner(_scratch["fleet"], _town, [], null, DateTimeOffset.UtcNow.AddDays(30).AddSeconds(8)).Run(
            ["@broker"],
            [],
            TimeSpan.FromDays(1)
        );
        using Mosquitto broker = await StartAsync();
        await using var a = new LiveCabinet(Config("a"));
        await Wait.Until(() => a.Log.Contains("not valid yet") && a.Lcd.Contains("$2.00"));
        await Wait.Until(() => a.IsConnected);
        using Probe viewer = await OpenAsync("viewer");
        await Wait.Until(() => viewer.Faults("a").Contains("it expires on"));
    }

    [Fact]
    public async Task A_cabinet_hosts_the_broker_of_a_small_site_behind_logins()
    {
        await ProvisionAsync("fleet", "--broker", Url);
        _scratch.Write("a.secret", "swordfish\n");
        _scratch.Write("viewer.secret", "onlooker");
        string config = _scratch.Write(
            "a.toml",
            $$"""
            district = "town.json"
            cabinet = "a"
            state = "state"
            simulate = true
            log_level = "debug"
            broker = { url = "{{Url}}", ca_file = "fleet/broker/ca.crt", username = "a", password_file = "credential:a.secret" }
            [host]
            listen = "127.0.0.1:{{_port}}"
            cert_file = "fleet/broker/identity.crt"
            key_file = "fleet/broker/identity.key"
            login = [{ name = "a", role = "cabinet", password_file = "a.secret" }, { name = "v", role = "viewer", password_file = "viewer.secret" }]
            """
        );
        using Child daemon = Child.Daemon(["--config", config], new() { ["CREDENTIALS_DIRECTORY"] = _scratch.Folder });
        await Wait.Until(() => daemon.Output.Contains("connected to"));
        var stranger = new BrokerSettings([new("127.0.0.1", _port, UsesTls: true)]) { CaFile = _scratch["fleet/broker/ca.crt"] };
        using Probe viewer = await Probe.OpenAsync(stranger with { Username = "v", PasswordFile = _scratch["viewer.secret"] });
        await viewer.OnlineAsync("a");
        Assert.Contains("NotAuthorized", await viewer.SendAsync("a", "request/restart", "{}"));
        Assert.Contains("BadUserNameOrPassword", await RefusalAsync(stranger));
        Assert.Contains(
            "BadUserNameOrPassword",
            await RefusalAsync(stranger with { Username = "a", PasswordFile = _scratch["viewer.secret"] })
        );
        Assert.Equal(
            Topics.Root + "town/",
            (
                await new FleetAccess(
                    stranger with
                    {
                        Username = "v",
                        PasswordFile = _scratch["viewer.secret"],
                    },
                    null
                ).FindTopicsAsync()
            ).Prefix
        );
        Assert.DoesNotContain("swordfish", daemon.Output);
    }

    public void Dispose() => _scratch.Dispose();

    private static async Task<string> RefusalAsync(BrokerSettings broker) =>
        (await Assert.ThrowsAsync<IOException>(() => Probe.OpenAsync(broker))).Message;

    private string Profile(string role) => _scratch[$"fleet/{role}/profile.toml"];

    private Task<Probe> OpenAsync(string role) => Probe.OpenAsync(FleetAccess.Read(Profile(role), null, false).Broker);

    private Settings Config(string cabinet) =>
        SettingsReader.Read(
            new Overrides(_scratch[$"fleet/cabinets/{cabinet}/kerbsided.toml"], State: _scratch.Folder, Simulate: true)
        );

    private async Task ProvisionAsync(string folder, params string[] more) =>
        _ = (await Tool.RunAsync(["provision", _town, "--out", _scratch[folder], .. more])).Succeeded;

    private async Task<string[]> ChangesAsync(params string[] more)
    {
        (string Path, string)[] before = Files();
        await ProvisionAsync("fleet", more);
        return
        [
            .. Files()
                .Except(before)
                .Select(file => Path.GetRelativePath(_scratch["fleet"], file.Path).Replace('\\', '/'))
                .Order(),
        ];

        (string Path, string)[] Files() =>
            [
                .. Directory
                    .GetFiles(_scratch["fleet"], "*", SearchOption.AllDirectories)
                    .Select(path => (path, File.ReadAllText(path))),
            ];
    }

    private async Task<Mosquitto> StartAsync()
    {
        Needs.Program("mosquitto");
        var broker = new Mosquitto(_port);
        await broker.StartWithAsync(File.ReadAllText(_scratch["fleet/broker/mosquitto.conf"]));
        return broker;
    }
}

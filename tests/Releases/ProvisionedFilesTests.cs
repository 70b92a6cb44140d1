using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Releases;

/// <summary>
/// A release's ledger, configs, profile and broker rules. Keys and certificates are made afresh, so none can expire.
/// </summary>
public class ProvisionedFilesTests
{
    private const string Ledger = "fleet/authority/ledger.json";
    private const string Config = "fleet/cabinets/c1/kerbsided.toml";
    private const string Profile = "fleet/technician/profile.toml";

    [Theory]
    [EveryRelease]
    public async Task Provisioning_again_keeps_all_that_the_ledger_holds(string commit)
    {
        using WorkingCopy files = await CopyWithNewKeysAsync(commit);
        File.WriteAllText(files[Ledger], files.Release.Text(Ledger));
        File.Delete(files["fleet/broker/revoked.crl"]);

        string again = await ToolProcess.OutputOfAsync("provision", files["town.json"], "--out", files["fleet"]);
        Assert.Contains("No certificate changed", again);
        JsonNode ledger = files.Release.Json(Ledger);
        Compatibility.AssertValuesKept(ledger, JsonNode.Parse(File.ReadAllText(files[Ledger])), "ledger");

        // These are written from the ledger's brokers, its broker's folder, and who it says is revoked.
        Assert.Contains($"\"{ledger["brokers"]![1]}\"", File.ReadAllText(files[Profile]));
        Assert.Contains($"acl_file {ledger["brokerFolder"]}/acl", File.ReadAllText(files["fleet/broker/mosquitto.conf"]));
        Assert.Equal(UsersIn(files.Release.Lines("fleet/broker/acl")), UsersIn(File.ReadAllLines(files["fleet/broker/acl"])));

        var revoked = CertificateRevocationListBuilder.LoadPem(File.ReadAllText(files["fleet/broker/revoked.crl"]), out _);
        JsonArray certificates = ledger["certificates"]!.AsArray();
        Assert.Contains(certificates, certificate => (bool)certificate!["isRevoked"]!);
        foreach (JsonNode? certificate in certificates)
        {
            bool isListed = revoked.RemoveEntry(Convert.FromHexString((string)certificate!["serial"]!));
            Assert.Equal((bool)certificate["isRevoked"]!, isListed);
        }
    }

    [Theory]
    [EveryRelease]
    public async Task The_profile_reaches_a_cabinet_that_runs_on_the_config_through_a_broker_with_the_rules(string commit)
    {
        Needs.Program("mosquitto");
        using WorkingCopy files = await CopyWithNewKeysAsync(commit);
        int port = Ports.Next();
        files.RestoreOnPort(Config, port);
        files.RestoreOnPort(Profile, port);
        files.RestoreOnPort("fleet/broker/acl", port);
        string brokerConfig = files
            .Release.Text("fleet/broker/mosquitto.conf")
            .Replace($"listener {WorkingCopy.RecordedPort}", $"listener {port}")
            .Replace((string)files.Release.Json(Ledger)["brokerFolder"]!, files["fleet/broker"]);
        using var broker = new Mosquitto(port);
        await broker.StartWithAsync(brokerConfig);

        using var daemon = Child.Daemon(["--config", files[Config], "--state", files["state"], "--simulate"]);
        JsonNode answer = await AskForConfigAsync("c1", "--profile", files[Profile]);
        JsonNode released = files.Release.Json("configs/provisioned.json");
        Compatibility.AssertValuesKept(released, files.AsRecorded(answer, port), "config", "id");
    }

    [Theory]
    [EveryRelease]
    public async Task A_config_that_hosts_the_broker_gives_each_login_its_role(string commit)
    {
        using WorkingCopy files = await CopyWithNewKeysAsync(commit);
        int port = Ports.Next();
        files.RestoreOnPort("hosting.toml", port);
        using var daemon = Child.Daemon(["--config", files["hosting.toml"]]);

        JsonNode answer = await AskForConfigAsync("c2", Login("depot"));
        JsonNode released = files.Release.Json("configs/hosting.json");
        Compatibility.AssertValuesKept(released, files.AsRecorded(answer, port), "config", "id");

        string dearer = files["retained/@district/file"];
        ToolProcess viewerReads = await ToolProcess.RunAsync(["status", "--json", .. Login("dashboard")]);
        Assert.Contains("\"c2\"", viewerReads.Out);

        ToolProcess viewerAsks = await ToolProcess.RunAsync(["ask", "c2", "status", "--timeout", "1", .. Login("dashboard")]);
        Assert.Equal(1, viewerAsks.ExitCode);

        ToolProcess technicianPublishes = await ToolProcess.RunAsync(["publish", dearer, .. Login("depot")]);
        Assert.Equal(1, technicianPublishes.ExitCode);

        string operatorPublishes = await ToolProcess.OutputOfAsync(["publish", dearer, .. Login("office")]);
        Assert.Contains("1 of 3 cabinets have it", operatorPublishes);

        string[] Login(string name) =>
            [
                "--broker", $"mqtts://127.0.0.1:{port}",
                "--ca-file", files["fleet/broker/ca.crt"],
                "--username", name,
                "--password-file", files["password.txt"],
            ];
    }

    /// <summary>A copy whose <c>fleet/</c> is today's, for a test to put the release's files into.</summary>
    private static async Task<WorkingCopy> CopyWithNewKeysAsync(string commit)
    {
        var files = new WorkingCopy(commit);
        Directory.Delete(files["fleet"], recursive: true);
        string[] arguments = ["provision", files["town.json"], "--out", files["fleet"], "--broker", "mqtts://127.0.0.1"];
        await ToolProcess.OutputOfAsync(arguments);
        return files;
    }

    /// <summary>Asks until the cabinet has started and connected.</summary>
    private static async Task<JsonNode> AskForConfigAsync(string cabinet, params string[] access)
    {
        ToolProcess? asked = null;
        await Wait.Until(AnswersAsync, $"{cabinet} answers");
        return JsonNode.Parse(asked!.Out)!;

        async Task<bool> AnswersAsync()
        {
            asked = await ToolProcess.RunAsync(["ask", cabinet, "config", "--json", .. access]);
            return asked.ExitCode == 0;
        }
    }

    private static string[] UsersIn(string[] accessList) =>
        [.. accessList.Where(line => line.StartsWith("user ", StringComparison.Ordinal))];
}

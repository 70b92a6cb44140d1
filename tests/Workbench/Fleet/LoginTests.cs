using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Workbench.Fleet;

/// <summary>What a login on Mosquitto proves and allows, under today's access list and the released one.</summary>
public sealed class LoginTests : IDisposable
{
    private readonly ProvisionedFleet _fleet = new();

    [Theory]
    [InlineData("5")]
    [InlineData("3.1.1")]
    public async Task The_audit_trail_names_each_persons_login_and_nobody_can_use_anothers(string protocol)
    {
        await _fleet.ProvisionAsync("--broker", _fleet.Url, "--person", "technician.ana");
        await _fleet.ProvisionAsync();
        using Mosquitto broker = await _fleet.StartBrokerAsync();
        await using var a = new LiveCabinet(_fleet.ConfigOf("a"));
        using Probe technician = await Probe.OpenAsync(_fleet.BrokerFor("technician"));
        await technician.OnlineAsync("a");

        foreach (string login in new[] { "technician.ana", "operator" })
            _ = (await RunAsync(login, "ask", "a", "identify", "--protocol", protocol)).Succeeded;
        string[] senders = await SendersAsync();

        Assert.Equal(["role.technician.ana", "role.operator"], senders.Select(sender => sender.Split('.', 2)[1]));
        Assert.Contains("NotAuthorized", await technician.SendAsync("a", $"request/restart/{senders[0]}", "{}"));
    }

    [Theory]
    [InlineData("5")]
    [InlineData("3.1.1")]
    public async Task Under_the_released_access_list_commands_and_publishes_work_and_what_cannot_is_said(string protocol)
    {
        await _fleet.ProvisionAsync("--broker", _fleet.Url);
        _fleet.UseReleasedAccessList();
        using Mosquitto broker = await _fleet.StartBrokerAsync();
        await using var a = new LiveCabinet(_fleet.ConfigOf("a"));
        await using var b = new LiveCabinet(_fleet.ConfigOf("b"));
        await LiveCabinet.AgreeAsync([a, b]);
        string dearer = _fleet.Scratch.Write("dearer.json", Towns.Street().WithBase(250));

        Tool asked = await RunAsync("technician", "ask", "a", "identify", "--protocol", protocol);
        Tool scheduled = await RunAsync("operator", "publish", dearer, "--at", "2099-01-01", "--protocol", protocol);
        Tool published = await RunAsync("operator", "publish", dearer, "--protocol", protocol);

        Assert.Equal((0, 1, 0), (asked.ExitCode, scheduled.ExitCode, published.ExitCode));
        Assert.Contains("run kerbside provision again", scheduled.Error);
        Assert.Contains("--undo cannot take this back", published.Error);
        Assert.Equal(["not named", "an operator"], await SendersAsync());
        await Wait.Until(async () => (await RunAsync("viewer", "status")).ExitCode == 0);
    }

    [Fact]
    public async Task A_person_can_be_revoked_and_a_wrong_name_is_refused()
    {
        await _fleet.ProvisionAsync("--broker", _fleet.Url, "--person", "operator.bo");
        await _fleet.ProvisionAsync("--revoke", "@operator.bo");

        Assert.DoesNotContain("operator.bo", File.ReadAllText(_fleet["broker/acl"]));
        foreach (string wrong in new[] { "ana", "cabinet.ana", "sensors.ana", "viewer.Ana", "viewer.../x", "viewer." })
        {
            string[] command = ["provision", _fleet.DistrictPath, "--out", _fleet.Folder, "--person", wrong];
            Assert.Contains("--person", await Tool.ComplaintAsync(command));
        }
    }

    public void Dispose() => _fleet.Dispose();

    private Task<Tool> RunAsync(string login, params string[] words) =>
        Tool.RunAsync([.. words, "--profile", _fleet.ProfileOf(login)]);

    private async Task<string[]> SendersAsync()
    {
        Tool audit = await RunAsync("technician", "ask", "a", "audit", "--json");
        return [.. audit.Json["data"]!["entries"]!.AsArray().Select(entry => $"{entry!["sender"]}")];
    }
}

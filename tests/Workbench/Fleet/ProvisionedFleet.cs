using System.Text.RegularExpressions;
using Kerbside.Controller.Configuration;
using Kerbside.Links;
using Kerbside.Pricing.Districts;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Tests.Workbench.Fleet;

/// <summary>The small town's fleet folder, for a broker on a loopback port of its own.</summary>
internal sealed class ProvisionedFleet : IDisposable
{
    public ProvisionedFleet(District? district = null) => DistrictPath = Scratch.Write("town.json", district ?? Towns.Street());

    public Scratch Scratch { get; } = new();

    public string DistrictPath { get; }

    public int Port { get; } = Ports.Next();

    public string Url => $"mqtts://127.0.0.1:{Port}";

    public string Folder => Scratch["fleet"];

    /// <summary>A path under the fleet's folder.</summary>
    public string this[string path] => Path.Combine(Folder, path);

    public async Task<Tool> ProvisionAsync(params string[] flags)
    {
        Tool run = await Tool.RunAsync(["provision", DistrictPath, "--out", Folder, .. flags]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run;
    }

    public string ProfileOf(string role) => this[$"{role}/profile.toml"];

    public BrokerSettings BrokerFor(string role) => FleetAccess.Read(ProfileOf(role), url: null, allowPlain: false).Broker;

    public Settings ConfigOf(string cabinet)
    {
        string path = this[$"cabinets/{cabinet}/kerbsided.toml"];
        return SettingsReader.Read(new Overrides(path, State: Scratch.Folder, Simulate: true));
    }

    /// <summary>Puts in the access list that release 0.1.0 wrote for a town of the same name.</summary>
    public void UseReleasedAccessList()
    {
        string[] released = File.ReadAllLines(Checkout.At("tests/Releases/Fixtures/47149bc/fleet/broker/acl"));
        File.WriteAllLines(this["broker/acl"], released.Select(line => Regex.Replace(line, @"\bc([12])\b", Rename)));

        static string Rename(Match cabinet) => cabinet.Groups[1].Value == "1" ? "a" : "b";
    }

    public async Task<Mosquitto> StartBrokerAsync()
    {
        Needs.Program("mosquitto");
        var broker = new Mosquitto(Port);
        await broker.StartWithAsync(File.ReadAllText(this["broker/mosquitto.conf"]));
        return broker;
    }

    public void Dispose() => Scratch.Dispose();
}

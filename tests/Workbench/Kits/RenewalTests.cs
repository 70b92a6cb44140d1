using System.Text.RegularExpressions;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;
using Kerbside.Tests.Workbench.Fleet;

namespace Kerbside.Tests.Workbench.Kits;

public sealed class RenewalTests : IDisposable
{
    private readonly ProvisionedFleet _fleet = new();

    [Fact]
    public async Task The_documented_steps_renew_a_certificate_and_keep_the_installers_wiring()
    {
        string etc = Directory.CreateDirectory(_fleet.Scratch["etc"]).FullName;
        await _fleet.ProvisionAsync("--broker", _fleet.Url);
        await InstallAsync("## Set up the broker and the cabinets", etc);
        File.AppendAllText($"{etc}/kerbsided.toml", "debounce_ms = 900\n");
        string edited = File.ReadAllText($"{etc}/kerbsided.toml");
        string oldCertificate = File.ReadAllText($"{etc}/identity.crt");

        Tool renewal = await _fleet.ProvisionAsync("--renew", "a");
        await InstallAsync("## Renew a certificate", etc);

        Assert.Contains($"install only {_fleet["cabinets/a/identity.crt"]} and identity.key", renewal.Out);
        Assert.Equal(edited, File.ReadAllText($"{etc}/kerbsided.toml"));
        Assert.NotEqual(oldCertificate, File.ReadAllText($"{etc}/identity.crt"));
        Assert.Equal(File.ReadAllText(_fleet["cabinets/a/identity.key"]), File.ReadAllText($"{etc}/identity.key"));
    }

    public void Dispose() => _fleet.Dispose();

    /// <summary>Runs the first command after a heading that installs a cabinet's files, with no change of owner.</summary>
    private async Task InstallAsync(string heading, string etc)
    {
        Needs.Linux();
        string docs = File.ReadAllText(Checkout.At("docs/provision.md"));
        string section = docs[docs.IndexOf(heading, StringComparison.Ordinal)..];
        string files = Regex.Match(section, "sudo install -m 640 -g kerbside (?<files>.+?) /etc/kerbside/").Groups["files"].Value;
        using var shell = new Child("sh", ["-c", $"cd \"$0\" && install -m 640 {files} \"$1\"", _fleet["cabinets/a"], etc]);
        Assert.Equal(0, await shell.ExitAsync());
    }
}

using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Releases;

/// <summary>
/// The district in which a release was recorded, set up again for today's programs: its files, a broker and a probe.
/// </summary>
internal sealed class Town : IDisposable
{
    /// <summary>Spelled out here, so that these tests do not follow a change to the programs' own topics.</summary>
    public const string Prefix = "kerbside/v1/town/";

    private readonly Mosquitto _broker;
    private readonly List<Child> _daemons = [];

    private Town(WorkingCopy files, Mosquitto broker, Probe probe)
    {
        Files = files;
        _broker = broker;
        Probe = probe;
    }

    public WorkingCopy Files { get; }

    public Probe Probe { get; }

    public Release Release => Files.Release;

    public int Port => _broker.Address.Port;

    public string Url => $"mqtt://127.0.0.1:{Port}";

    public static async Task<Town> OpenAsync(string commit)
    {
        Mosquitto broker = await Mosquitto.StartOrSkipAsync();
        Probe probe = await Probe.OpenAsync(broker.Address);
        return new Town(new WorkingCopy(commit), broker, probe);
    }

    /// <summary>A probe that hears only what the broker has retained so far, and what comes later.</summary>
    public Task<Probe> OpenLateProbeAsync() => Probe.OpenAsync(_broker.Address);

    /// <summary>Starts today's daemon as c1, which has every kind of sensor and display. Its state is in <c>state/</c>.</summary>
    public Child StartWiredCabinet(string parked) =>
        Keep(Child.Daemon(["--config", Files["wired.toml"], "--broker", Url, "--parked", parked]));

    /// <summary>The arguments that run a cabinet with no config.</summary>
    public string[] ArgumentsOf(string cabinet) =>
        [
            "--district", Files["town.json"],
            "--cabinet", cabinet,
            "--state", Files[$"state-{cabinet}"],
            "--broker", Url,
            "--simulate",
        ];

    /// <summary>Sees that a daemon ends with the town.</summary>
    public Child Keep(Child daemon)
    {
        _daemons.Add(daemon);
        return daemon;
    }

    public async Task PublishAsync(string topic, string payload, bool retained = false)
    {
        var message = new Message(Prefix + topic, payload, retained) { AtLeastOnce = true };
        Assert.Null(await Probe.Session.PublishAsync(message, default));
    }

    /// <summary>Retains what the release retained under these cabinets, or under <c>@district</c>.</summary>
    public async Task RetainReleasedAsync(params string[] owners)
    {
        foreach (string owner in owners)
        {
            foreach (string leaf in Release.FilesUnder($"retained/{owner}"))
            {
                // A cabinet whose health is old would be taken for dead.
                string payload = Release.Text($"retained/{owner}/{leaf}");
                long now = TimeProvider.System.GetUtcNow().ToUnixTimeMilliseconds();
                await PublishAsync($"{owner}/{leaf}", Regex.Replace(payload, "\"time\":\\d+", $"\"time\":{now}"), retained: true);
            }
        }
    }

    /// <summary>Null until the cabinet has sent one.</summary>
    public StateFields? StateOf(string cabinet) => StateFields.Parse(Probe.Text(cabinet, "state"));

    /// <summary>Waits until a cabinet's state has these letters for its bays, whatever their averages.</summary>
    public Task BaysBecomeAsync(string cabinet, string letters) =>
        Wait.Until(() => StateOf(cabinet)?.Letters == letters, $"{cabinet} has the bays {letters}");

    /// <summary>Asks for a cabinet's status until one field has this value, and gives that status.</summary>
    public async Task<JsonNode> StatusWithAsync(string cabinet, string field, JsonNode value)
    {
        JsonNode? status = null;
        await Wait.Until(HasValueAsync, $"{cabinet} has the {field} {value}");
        return status!;

        async Task<bool> HasValueAsync()
        {
            status = await Probe.DoAsync(cabinet, "status");
            return JsonNode.DeepEquals(status[field], value);
        }
    }

    public void Dispose()
    {
        foreach (Child daemon in _daemons)
            daemon.Dispose();
        Probe.Dispose();
        _broker.Dispose();
        Files.Dispose();
    }
}

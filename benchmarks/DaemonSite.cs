using System.Diagnostics;
using Kerbside.Domain.Districts;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Benchmarks;

/// <summary>
/// All that one build of the daemon needs to run as Melbourne's median cabinet: its files, and a Mosquitto of its own that
/// listens both in the clear and with TLS.
/// </summary>
internal sealed class DaemonSite : IDisposable
{
    private const string DistrictName = "north.json";

    private readonly string? _program;
    private readonly Scratch _scratch;
    private readonly Mosquitto _broker;

    private DaemonSite(string name, string? program, Scratch scratch, Mosquitto broker)
    {
        Name = name;
        _program = program;
        _scratch = scratch;
        _broker = broker;
    }

    public string Name { get; }

    /// <summary>The listener that has no TLS.</summary>
    public BrokerAddress Broker => _broker.Address;

    /// <param name="name">What the results call this build.</param>
    /// <param name="program">Its path, or null for <see cref="MeasuredProcess.StartDaemon"/>'s.</param>
    /// <param name="file">Melbourne, under a policy that the build has.</param>
    public static async Task<DaemonSite> CreateAsync(string name, string? program, DistrictFile file)
    {
        var scratch = new Scratch();
        string district = scratch.Write(DistrictName, file.District);
        var tls = new BrokerAddress("127.0.0.1", Ports.Next(), UsesTls: true);
        Tool provision = await Tool.RunAsync("provision", district, "--out", scratch["fleet"], "--broker", $"{tls}");
        if (provision.ExitCode != 0)
            throw new IOException(provision.Error);

        Mosquitto broker = await Mosquitto.StartAsync(
            "max_queued_messages 100000",
            $"listener {tls.Port} 127.0.0.1",
            "require_certificate true",
            $"cafile {scratch["fleet/broker/ca.crt"]}",
            $"certfile {scratch["fleet/broker/identity.crt"]}",
            $"keyfile {scratch["fleet/broker/identity.key"]}"
        );
        return new DaemonSite(name, program, scratch, broker);
    }

    public MeasuredProcess StartPlain() =>
        Start(Child.CabinetArguments(_scratch[DistrictName], Melbourne.MedianCabinet, Broker, _scratch["state"]));

    public MeasuredProcess StartWithTls()
    {
        string config = _scratch[$"fleet/cabinets/{Melbourne.MedianCabinet}/kerbsided.toml"];
        return Start(["--config", config, "--state", _scratch["state"], "--simulate"]);
    }

    /// <summary>A client that has subscribed to nothing.</summary>
    public Task<Probe> OpenProbeAsync() => Probe.OpenAsync(new BrokerSettings([Broker]), Melbourne.District.Id, listens: false);

    /// <summary>
    /// From a start until its prices are at the broker. A cabinet connects only after it has handed its first prices to the
    /// display, so this bounds that time from above.
    /// </summary>
    public async Task<TimeSpan> TimeStartAsync()
    {
        var postedAt = new TaskCompletionSource<long>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var listener = new BrokerSession(new BrokerSettings([Broker]), Broker, Wait.Patience, Hear);
        string prices = new Topics(Melbourne.District.Id).OfAll(Topics.Prices);
        await listener.ConnectAsync("starts", will: null, lasting: false, default);
        await listener.SubscribeAsync([new Subscription(prices)], default);

        using MeasuredProcess daemon = StartPlain();
        return daemon.TimeUntil(await postedAt.Task.WaitAsync(Wait.Patience));

        // What the broker has retained is from the run before.
        void Hear(Message message)
        {
            if (!message.Retained)
                postedAt.TrySetResult(Stopwatch.GetTimestamp());
        }
    }

    public async Task<TimeSpan> TimeVersionAsync()
    {
        using MeasuredProcess daemon = Start(["--version"]);
        await daemon.ExitAsync();
        return daemon.Elapsed;
    }

    public void Dispose()
    {
        _broker.Dispose();
        _scratch.Dispose();
    }

    private MeasuredProcess Start(string[] arguments) =>
        _program is null ? MeasuredProcess.StartDaemon(arguments) : MeasuredProcess.Start(_program, arguments);
}

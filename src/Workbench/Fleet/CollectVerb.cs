using Kerbside.Domain.Inputs;
using Kerbside.Platform.Databases;
using Kerbside.Protocol.Collecting;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Events;
using Kerbside.Workbench.Fleet.Exports;
using Kerbside.Workbench.Fleet.Monitoring;
using Kerbside.Workbench.Web;

namespace Kerbside.Workbench.Fleet;

internal sealed class CollectVerb(Verb verb)
{
    private readonly Func<string> _store = verb.Required(
        "--store",
        "FILE",
        "The SQLite archive. Collecting resumes where it stopped."
    );

    private readonly BrokerOptions _broker = new(verb);
    private readonly Func<double?> _seconds = verb.Number(
        "--seconds",
        "N",
        "Stop collecting after this long.",
        least: 0.1,
        most: 1_000_000
    );

    private readonly Func<bool> _wantsReport = verb.Flag(
        "--report",
        "Say for each cabinet whether the store has all of its events. Collecting always ends with this."
    );

    private readonly Func<string?> _adminListen = verb.Text(
        "--admin-listen",
        "HOST:PORT",
        "Serve /metrics here while collecting. It has no login, so keep it private."
    );

    private readonly ExportOptions _exports = new(verb);

    public static Verb Create()
    {
        var verb = new Verb(
            "collect",
            "Store a city's events, each once, until Ctrl-C. Without a broker, only export what is stored.",
            "--store events.db --profile fleet/viewer/profile.toml"
        )
        {
            // The exports follow Ctrl-C, and those of a city's year take minutes.
            TimeToStop = TimeSpan.FromHours(1),
        };
        var collect = new CollectVerb(verb);
        return verb.RunsUnattended(when: () => collect._broker.AreGiven).Does(collect.RunAsync);
    }

    private async Task<int> RunAsync(Terminal terminal, CancellationToken cancel)
    {
        if (!_broker.AreGiven)
            CheckThereIsSomethingToExport();

        FleetAccess access = _broker.Read(needsBroker: _broker.AreGiven);
        ArchiveExport? export = _exports.Read(_store(), access);
        if (!_broker.AreGiven)
        {
            export?.Write(terminal, cancel);
            ReportStored(access, terminal, cancel);
            return 0;
        }

        await CollectAsync(access, terminal, cancel);
        if (export is not null)
        {
            export.Write(terminal, CancellationToken.None);
            await export.CompareWithCabinetsAsync(access.Broker, terminal);
        }

        return 0;
    }

    private void CheckThereIsSomethingToExport()
    {
        if (!_exports.AreGiven && !_wantsReport())
            throw new InputException("give --broker or --profile to collect, or --csv, --cds or --report to read the store");
        if (!File.Exists(_store()))
            throw new InputException($"{_store()}: no such file");
    }

    private void ReportStored(FleetAccess access, Terminal terminal, CancellationToken cancel)
    {
        List<InventoryRow> rows = new LockWaiter(_store(), terminal.Remark, cancel).Run(() =>
        {
            using var snapshot = Database.OpenSnapshot(_store(), ArchiveSchema.Formats.Count);
            return ArchiveSchema.ReadInventory(snapshot);
        });
        Dictionary<CabinetName, Completeness> report = new EventInventory(rows).Report();
        if (_wantsReport())
            CompletenessText.Say(report, access, terminal);
        else
            CompletenessText.WarnOfGaps(report, access, terminal);
    }

    private async Task<WebServer?> StartAdminAsync(Collector collector, FleetAccess access, Terminal terminal)
    {
        if (_adminListen() is not { } address)
            return null;

        var server = new WebServer(ListenAddress.Parse("--admin-listen", address), certificate: null, terminal.Remark);
        Scrape.AddRoute(server.App, Fill);
        await server.StartAsync();
        terminal.Remark($"The metrics are at {server.Url}metrics");
        return server;

        void Fill(Scrape scrape)
        {
            CollectorMetrics.AddTo(scrape, collector);
            CertificateMetrics.AddTo(scrape, [access.Broker.Identity]);
        }
    }

    private async Task CollectAsync(FleetAccess access, Terminal terminal, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        if (_seconds() is { } seconds)
            stop.CancelAfter(TimeSpan.FromSeconds(seconds));

        using var archive = new EventArchive(_store(), terminal.Remark, stop.Token);
        var collector = new Collector(archive, TimeProvider.System);
        await using WebServer? admin = await StartAdminAsync(collector, access, terminal);
        await collector.RunAsync(access, terminal, stop.Token);
        string repeats = Wording.Count(collector.Repeats, "was a repeat", "were repeats");
        string refused = Wording.Count(collector.Refused, "was refused", "were refused");
        terminal.Say($"Stored {Wording.Count(collector.Stored, "event")}; {repeats}, and {refused}.");
        if (collector.Recovered > 0)
            terminal.Say($"{collector.Recovered} of them came from the cabinets' histories, since the broker did not have them.");

        CompletenessText.Say(collector.Report(), access, terminal);
    }
}

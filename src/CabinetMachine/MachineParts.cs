using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Commands;
using Kerbside.CabinetMachine.Diagnostics;
using Kerbside.CabinetMachine.Districts;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Publishing;
using Kerbside.CabinetMachine.Reports;
using Kerbside.CabinetMachine.Requests;
using Kerbside.CabinetMachine.Saved;
using Kerbside.CabinetMachine.Setup;
using Kerbside.CabinetMachine.Stays;
using Kerbside.CabinetMachine.Storage;
using Kerbside.CabinetMachine.Streets;
using Kerbside.CabinetMachine.Upgrades;
using Kerbside.Protocol;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine;

/// <summary>The parts of one cabinet's machine, each with its own state, all wired here before any of them runs.</summary>
internal sealed class MachineParts
{
    public MachineParts(CabinetSetup setup, StoreResult firstLoad, ClockReading reading, ILogger logger)
    {
        Records saved = (firstLoad as StoreResult.Loaded)?.Saved ?? new Records();
        Clock = new ClockTrust(setup.Clock, setup.EarliestTime, reading.Monotonic);
        Run = new RunRecord(saved, Clock);
        Moment now = Clock.Judge(reading);

        Writes = new WriteBuffer(Run, Output);
        Writes.Note(firstLoad, now.Monotonic);
        if (saved.Get(FactKeys.Owner) is null)
            Writes.Unsaved.Put(FactKeys.Owner, new SavedOwner(setup.District.District.Id, setup.Id));
        Outbox = new Outbox(setup.Topic(Topics.Events), Writes, Output);
        Numbering = new EventNumbering(setup.Boot, saved);
        Audit = new AuditTrail(saved, Writes, logger);
        RequestMemory.Recall(Audit.Entries, Run.LastSaved, now);

        var standing = DistrictChoice.Between(saved.Get(FactKeys.District), setup.District, setup);
        var next = NextFile.Restore(saved, setup);
        DistrictChoice choice = FileSwitch.Later(standing, next?.Begun);
        Street = new StreetState(setup, choice.File, saved, new StayRecorder(setup.Id, Numbering), logger, now);
        Reports = new ReportingSensors(setup, Street, saved, now);

        var files = new FileSwitch(Street, Audit, Output);
        files.Start(standing, next);
        var download = new DistrictDownload(setup.DistrictTopics.File, Output);
        var nextDownload = new DistrictDownload(setup.DistrictTopics.NextFile, Output);
        Downloads = [download, nextDownload];
        Districts = new DistrictKeeper(setup, files, Writes, download, logger);
        Districts.Start(saved, Audit);
        NextFiles = new NextFileKeeper(setup, Districts, files, Writes, nextDownload, logger);
        NextFiles.Review(now);

        Author = new StateAuthor(setup, saved, Output);
        Poster = new PricePoster(setup, Street, Output);

        Link = new LinkHistory(setup.Topic(Topics.Response), logger);
        Refusals = new RefusalHandler(setup, this, logger);
        Upgrades = new UpgradeWatch(Output);
        Disk = new DiskDiagnosis(setup, Writes, Output);
        var fleet = new FleetDiagnosis(setup, Street, Author, Districts, NextFiles, Downloads);
        Diagnosis = new Diagnosis(Street, Reports, Districts, NextFiles, Writes, Numbering, Link, Disk, fleet, Upgrades);
        Health = new HealthPublisher(setup.Topic(Topics.Health), Diagnosis, Link, Output, logger);

        Command[] commands =
        [
            .. new BayCommands(Street).All,
            .. new BoardCommands(Street, Diagnosis, Poster, Run).All,
            .. new ReportCommands(setup, Street, Districts, Diagnosis, Link, Run, now).All,
            .. new DaemonCommands(Audit, Output).All,
            new SelfTestCommand(setup.Board, Diagnosis, Disk, Writes, Output).Command,
            new EventsCommand(Numbering, Writes).Command,
            new UpgradeCommand(Upgrades).Command,
            new SimulateCommand(setup.Board, Street, Output).Command,
        ];
        Requests = new RequestQueue(commands, new Responder(Audit, RequestMemory, Writes, Output, logger), Output, logger);
    }

    public OutputBuilder Output { get; } = new();

    public ClockTrust Clock { get; }

    public RunRecord Run { get; }

    public WriteBuffer Writes { get; }

    public Outbox Outbox { get; }

    public EventNumbering Numbering { get; }

    public AuditTrail Audit { get; }

    public RequestMemory RequestMemory { get; } = new();

    public StreetState Street { get; }

    public ReportingSensors Reports { get; }

    public DistrictDownload[] Downloads { get; }

    public DistrictKeeper Districts { get; }

    public NextFileKeeper NextFiles { get; }

    public UpgradeWatch Upgrades { get; }

    public StateAuthor Author { get; }

    public PricePoster Poster { get; }

    public LinkHistory Link { get; }

    public RefusalHandler Refusals { get; }

    public DiskDiagnosis Disk { get; }

    public Diagnosis Diagnosis { get; }

    public HealthPublisher Health { get; }

    public RequestQueue Requests { get; }

    /// <summary>Gives each part its share of a store that could not be read at the start, and now has been.</summary>
    public void Recall(Records saved, Moment now)
    {
        Run.Recall(saved);
        Output.Call(new HostCall.RestoreBaselines(Run.Baselines));
        RequestMemory.Recall(Audit.Recall(saved), Run.LastSaved, now);
        Districts.Recall(saved, now);
        NextFiles.Recall(saved, now);
        Numbering.Recall(saved);
        Numbering.Save(Writes.Unsaved);
        Street.Recall(saved, now);
        Reports.Recall(saved);
    }
}

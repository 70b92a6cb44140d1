using System.Text.Json.Nodes;
using Kerbside.Controller.Cabinets;
using Kerbside.Controller.Commands;
using Kerbside.Controller.Configuration;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Protocol;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Boards;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Simulation;
using Kerbside.Links;
using Kerbside.Protocol;

namespace Kerbside.Controller.Running;

/// <summary>
/// A whole cabinet: the state machine, joined to its board, disk and link. One thread calls <see cref="Step"/>, which drains the
/// queue, prices once, and carries out the result. The daemon and the demo differ only in what they pass in.
/// </summary>
internal sealed class CabinetRunner : IAsyncDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly IStore _store;
    private readonly Journal _journal;
    private readonly TrustedClock _clock;
    private readonly Recorder _recorder;
    private readonly RunRecord _run;
    private readonly Diagnosis _diagnosis;
    private readonly HealthPublisher _health;
    private readonly CommandDesk _desk;
    private readonly Dispatcher _dispatcher;
    private readonly BrokerLink _link;
    private readonly List<Message> _answers = [];
    private readonly TimeSpan _started;
    private readonly Records _records = new();
    private TimeSpan _tickAt;

    public CabinetRunner(
        Settings settings,
        IPorts ports,
        IStore store,
        Journal journal,
        TimeProvider time,
        Func<LinkPlan, LinkPlan>? adjust = null
    )
    {
        (var topics, _store, _journal) = (new Topics(settings.District.District.Id), store, journal);
        _recorder = new Recorder(store, topics.Of(settings.Cabinet, Topics.Events));
        Records saved = _recorder.Load();
        _run = new RunRecord(saved);
        _clock = new TrustedClock(time, settings.Clock, _run.LastSaved, TrustedClock.TimesyncdHasSynchronised)
        {
            Earliest = settings.EarliestTime,
        };
        Moment now = _clock.Now();
        (DistrictFile file, string? refusal) = DistrictKeeper.AtStart(settings, saved.Fact(Facts.District));
        var boot = Guid.NewGuid();

        _started = now.Monotonic;
        Cabinet = new Cabinet(file, settings.Cabinet, saved, boot, now);
        _diagnosis = new Diagnosis(settings, Cabinet, _recorder) { DistrictRefusal = refusal };
        _health = new HealthPublisher(_diagnosis, Cabinet, journal);
        Inbox = new Inbox(_diagnosis.CountRefusal);
        Board = new Board(settings.Wiring, ports, time, () =>
            Inbox.Post(new Input.BoardChange())
        );
        Board.RestoreBaselines(BaselineJson.Read(saved.Fact(Facts.Baselines)));
        Command[] commands =
        [
            .. new BayCommands(Cabinet).All,
            .. new BoardCommands(Cabinet, Board, _diagnosis, testDisk: () => Save(_clock.Now(), RunRecord.Running)).All,
            .. new ReportCommands(settings, Cabinet, Board, _diagnosis, journal, _run.LastExit, _started).All,
            new SimulateCommand(Cabinet, settings.Wiring, ports as SimulatedBoard).Command,
            new Command("restart", _ => new JsonObject { ["restarting"] = IsRestartAsked = true }, Effect.Audited),
        ];
        _desk = new CommandDesk(commands, Cabinet.Topic(Topics.Response), saved.Audit, journal, now)
        {
            Unreadable = _diagnosis.CountRefusal,
        };

        // State and status come at QoS 0: Mosquitto cuts a burst of retained QoS 1 messages short at about a thousand.
        var plan = new LinkPlan(
            () => settings.Broker.ClientIdOf(file.District.Id, settings.Cabinet),
            new Message(Cabinet.Topic(Topics.Status), Topics.Lost),
            [
                new(topics.OfAll(Topics.Status), false),
                new(topics.OfAll(Topics.State), false),
                new(topics.Offer, false),
                new(Cabinet.Topic(Topics.Request + "+"), true),
            ]
        );
        _link = new BrokerLink(settings.Broker, adjust?.Invoke(plan) ?? plan, Inbox, boot.GetHashCode());
        _dispatcher = new Dispatcher(
            Cabinet,
            new DistrictKeeper(settings, saved.Fact(Facts.District)),
            _recorder,
            _diagnosis,
            _desk,
            _link,
            journal
        );
        journal.Info($"cabinet {Cabinet.Id} of {file.District.Id} ({file.Hash}) started; before that: {_run.LastExit}");
    }

    public Cabinet Cabinet { get; }

    public Board Board { get; }

    public Inbox Inbox { get; }

    public IReadOnlyList<Fault> Faults => _health.Faults;

    public bool IsRestartAsked { get; private set; }

    /// <summary>Whether the sensors have had their first say. Only then does the cabinet connect.</summary>
    public bool IsReady { get; private set; }

    public long MessagesSent { get; private set; }

    public long MessagesReceived { get; private set; }

    /// <summary>How this run ended, for the next one to tell.</summary>
    public string Exit { get; set; } = "stopped cleanly";

    /// <param name="wait">Whether to wait for input, up to the next tick.</param>
    public void Step(bool wait)
    {
        _link.ThrowIfCrashed();
        if (_recorder.LoadLate(_clock.Now().Monotonic) is { } saved)
            Cabinet.Recall(saved, _clock.Now());
        (bool hasBoardChanged, bool hasNews) = (false, false);
        Input? input = Inbox.Take(
            !wait ? TimeSpan.Zero
            : _desk.HasWaiting ? Tick / 20
            : Tick
        );
        for (int taken = 1; input is not null; input = taken++ < Limits.QueuedInputs ? Inbox.Take(TimeSpan.Zero) : null)
        {
            hasBoardChanged |= input is Input.BoardChange;
            MessagesReceived += input is Input.Arrival ? 1 : 0;
            if (input is Input.LinkUp or Input.LinkDown)
                _health.LinkChanged();
            hasNews |= _dispatcher.Take(input, _clock.Now(), _records, _answers, Settle);
        }

        Moment now = _clock.Now();
        bool isTick = hasNews || now.Monotonic >= _tickAt;
        BoardSurvey? survey = isTick || hasBoardChanged ? Sense(now) : null;
        if (hasBoardChanged)
            Cabinet.Announce(now).ForEach(Publish);
        Settle(now);
        _answers.AddRange(_desk.Finished(now));
        Save(now);
        if (isTick && _health.Update(survey!, now) is { } health)
            Publish(health);
        _tickAt = isTick ? now.Monotonic + (Tick * 0.9) : _tickAt;

        // Only now that they are on disk may changes be confirmed and stays announced.
        _answers.AddRange(Cabinet.IsConnected ? _recorder.Send(now.Monotonic) : []);
        while (_journal.NextStreamed() is { } line)
            _answers.Add(new Message(Cabinet.Topic(Topics.Log), line));
        _answers.ForEach(Publish);
        _answers.Clear();
    }

    /// <summary>A clean stop: no price stays lit or retained, and peers are told.</summary>
    public async ValueTask DisposeAsync()
    {
        Array.ForEach(Cabinet.Farewell(), Publish);
        Board.Dispose();
        await _link.DisposeAsync();
        while (Inbox.Take(TimeSpan.Zero) is { } input)
        {
            if (input is Input.Delivery delivery)
                _recorder.Delivered(delivery.Receipt);
        }

        Save(_clock.Now(), Exit);
        _store.Dispose();
    }

    /// <summary>After a crash. The link is left to die, so that the broker tells everyone <c>lost</c>.</summary>
    public void Abandon(Exception cause)
    {
        Board.Dispose();
        Save(_clock.Now(), $"crashed: {cause.GetType().Name}: {cause.Message}");
        _store.Dispose();
    }

    private BoardSurvey Sense(Moment now)
    {
        BoardSurvey survey = Board.Survey();
        foreach (SensorStatus sensor in survey.Sensors)
        {
            if (_journal.WantsDebug && Cabinet.Bays.Find(sensor.Sensor.Bay) is { } bay && bay.Sensed != sensor.Occupancy)
                _journal.Debug($"bay {bay.Id} is {EnumNames.Of(sensor.Occupancy)}");
            Cabinet.Sense(
                sensor.Sensor.Bay,
                sensor.Occupancy,
                sensor.Occupancy == Occupancy.Unknown ? now.Monotonic : sensor.FirstSeen,
                now
            );
        }

        IsReady |= survey.Sensors.All(sensor => sensor.Occupancy != Occupancy.Unknown) || now.Monotonic - _started >= 2 * Tick;
        if (IsReady)
            _link.Start();
        return survey;
    }

    private void Settle(Moment now)
    {
        CabinetOutput output = Cabinet.Settle(now);
        if (output.Frame is { } frame)
            Board.Show(frame);
        foreach (Message message in output.Messages)
            Publish(message);
        _records.Add(output.Records);
    }

    /// <param name="now">The time.</param>
    /// <param name="exit">If given, the disk is written whether or not anything has changed.</param>
    private void Save(Moment now, string? exit = null)
    {
        if (exit is not null || !_records.IsEmpty)
            _run.AddTo(_records, Board.Baselines, exit ?? RunRecord.Running, now);
        _recorder.Save(_records, now.Monotonic, evenDeliveries: exit is not null);
        _records.Clear();
    }

    private void Publish(Message message)
    {
        MessagesSent += Cabinet.IsConnected ? 1 : 0;
        _link.Publish(message);
    }
}

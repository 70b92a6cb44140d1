using System.Text.Json.Nodes;
using Kerbside.Controller.Cabinets;
using Kerbside.Controller.Commands;
using Kerbside.Controller.Configuration;
using Kerbside.Controller.Diagnostics;
using Kerbside.Controller.Files;
using Kerbside.Controller.Links;
using Kerbside.Controller.Protocol;
using Kerbside.Controller.Storage;
using Kerbside.Hardware.Boards;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Sensors;
using Kerbside.Hardware.Simulation;
using Kerbside.Hardware.Tending;

namespace Kerbside.Controller.Running;

/// <summary>
/// A whole cabinet: the state machine, joined to its board, disk and link. One thread calls <see cref="Step"/>, which drains the
/// queue, prices once, and carries out the result. The daemon and the demo differ only in what they pass in.
/// </summary>
internal sealed class CabinetRunner : IAsyncDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly Topics _topics;
    private readonly IStore _store;
    private readonly Journal _journal;
    private readonly TrustedClock _clock;
    private readonly Recorder _recorder;
    private readonly RunRecord _run;
    private readonly Diagnosis _diagnosis;
    private readonly HealthPublisher _health;
    private readonly CommandDesk _desk;
    private readonly DistrictKeeper _districts;
    private readonly BrokerLink _link;
    private readonly TokenBucket _requestRate = new(Limits.RequestBurst, TimeSpan.FromSeconds(1.0 / Limits.RequestsPerSecond));
    private readonly List<Message> _answers = [];
    private readonly TimeSpan _started;
    private Records _records = new();
    private TimeSpan _tickAt;

    public CabinetRunner(Settings settings, IPorts ports, IStore store, Journal journal, TimeProvider time, Func<LinkPlan, LinkPlan>? adjust = null)
    {
        (_topics, _store, _journal) = (new Topics(settings.District.District.Id), store, journal);
        _recorder = new Recorder(store, _topics.Of(settings.Cabinet, Topics.Events));
        Records saved = _recorder.Load();
        _run = new RunRecord(saved);
        _clock = new TrustedClock(time, settings.Clock, _run.LastSaved, TrustedClock.TimesyncdHasSynchronised);
        Moment now = _clock.Now();
        (DistrictFile file, string? refusal) = DistrictKeeper.AtStart(settings, saved.Fact(Facts.District));
        var boot = Guid.NewGuid();

        (_started, _districts) = (now.Monotonic, new DistrictKeeper(settings, saved.Fact(Facts.District)));
        Cabinet = new Cabinet(file, settings.Cabinet, saved, boot, now);
        _diagnosis = new Diagnosis(settings, Cabinet, _recorder) { DistrictRefusal = refusal };
        _health = new HealthPublisher(_diagnosis, Cabinet, journal);
        Inbox = new Inbox(_diagnosis.CountRefusal);
        Board = new Board(settings.Wiring, ports, BaselineJson.Read(saved.Fact(Facts.Baselines)), time, () => Inbox.Post(new Input.BoardChange()));
        Command[] commands =
        [
            .. new BayCommands(Cabinet).All,
            .. new BoardCommands(Cabinet, Board, _diagnosis, testDisk: () => Save(_clock.Now(), RunRecord.Running)).All,
            .. new ReportCommands(settings, Cabinet, Board, _diagnosis, journal, _run.LastExit, _started).All,
            new SimulateCommand(Cabinet, settings.Wiring, ports as SimulatedBoard).Command,
            new Command("restart", _ => new JsonObject { ["restarting"] = IsRestartAsked = true }, Effect.Audited),
        ];
        _desk = new CommandDesk(commands, Cabinet.Topic(Topics.Response), saved.Audit, journal, now);

        // State and status come at QoS 0: Mosquitto cuts a burst of retained QoS 1 messages short at about a thousand.
        var plan = new LinkPlan(
            () => settings.Broker.ClientIdOf(file.District.Id, settings.Cabinet),
            new Message(Cabinet.Topic(Topics.Status), Topics.Lost),
            [(_topics.OfAll(Topics.Status), false), (_topics.OfAll(Topics.State), false), (_topics.Offer, false), (Cabinet.Topic(Topics.Request + "+"), true)]);
        _link = new BrokerLink(settings.Broker, adjust?.Invoke(plan) ?? plan, Inbox, boot.GetHashCode());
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
        if (_link.Running is { IsFaulted: true } crashed)
            crashed.GetAwaiter().GetResult();
        bool hasBoardChanged = false;
        Input? input = Inbox.Take(!wait ? TimeSpan.Zero : _desk.HasWaiting ? Tick / 20 : Tick);
        for (int taken = 1; input is not null; input = taken++ < Limits.QueuedInputs ? Inbox.Take(TimeSpan.Zero) : null)
        {
            hasBoardChanged |= input is Input.BoardChange;
            Take(input, _clock.Now());
        }

        Moment now = _clock.Now();
        bool isTick = now.Monotonic >= _tickAt;
        Survey? survey = isTick || hasBoardChanged ? Sense(now) : null;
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

    private void Take(Input input, Moment now)
    {
        switch (input)
        {
            case Input.Arrival(Message message):
                MessagesReceived++;
                Route(message, now);
                break;
            case Input.Delivery(long receipt):
                _recorder.Delivered(receipt);
                break;
            case Input.LinkUp(BrokerAddress address):
                _journal.Info($"connected to {address}");
                _diagnosis.Link.Connected(address);
                SetConnected(true, now);
                break;
            case Input.LinkDown(string cause):
                if (Cabinet.IsConnected || cause != _diagnosis.Link.LastError)
                    _journal.Warn($"no broker: {cause}");
                _diagnosis.Link.Failed(cause, Cabinet.IsConnected, now.Monotonic);
                SetConnected(false, now);
                break;
            case Input.Refusal(string cause) when _diagnosis.Link.Refused(cause, now.Monotonic):
                _journal.Warn(cause);
                break;
            case Input.Reload:
                ChangeDistrict("reload", now, change => _districts.Reload(change, _records));
                break;
        }
    }

    private void Route(Message message, Moment now)
    {
        if (message.Topic == _topics.Offer)
        {
            if (_districts.Wants(message))
                _link.Fetch(_topics.File, wanted: true);
        }
        else if (message.Topic == _topics.File)
        {
            ChangeDistrict("publish", now, change => _districts.TakeUp(message, change, _records));
            if (!_districts.IsWaiting)
                _link.Fetch(_topics.File, wanted: false);
        }
        else if (_topics.Split(message.Topic) is not (_, var leaf) || !leaf.StartsWith(Topics.Request, StringComparison.Ordinal))
        {
            Cabinet.Hear(message, now);
        }
        else if (!_requestRate.TryTake(now.Monotonic))
        {
            _diagnosis.CountRefusal();
        }
        else if (message.Payload.Length > 0 || !message.Retained)
        {
            // Settled first, so that the answer describes the prices that are posted.
            Settle(now);
            if (_desk.Handle(leaf[Topics.Request.Length..], message, now, _records) is { } answer)
                _answers.Add(answer);
        }
    }

    private void ChangeDistrict(string how, Moment now, Action<Action<DistrictFile>> attempt)
    {
        try
        {
            attempt(file =>
            {
                Cabinet.Switch(file, now);
                _desk.Audit(new JsonObject { ["time"] = now.Milliseconds, ["command"] = how, ["data"] = new JsonObject { ["districtHash"] = file.Hash } }, _records);
            });
            _diagnosis.DistrictRefusal = null;
        }
        catch (InputException error)
        {
            _journal.Error($"keeping the old district file: {error.Message}");
            _diagnosis.DistrictRefusal = error.Message;
        }

        _tickAt = TimeSpan.Zero;
    }

    private void SetConnected(bool connected, Moment now)
    {
        Cabinet.SetConnected(connected, now);
        _recorder.LinkChanged();
        _health.LinkChanged();
        _tickAt = TimeSpan.Zero;
    }

    private Survey Sense(Moment now)
    {
        Survey survey = Board.Survey();
        foreach (SensorReport sensor in survey.Sensors)
        {
            if (_journal.WantsDebug && Cabinet.Bays.Find(sensor.Wiring.Bay) is { } bay && bay.Sensed != sensor.Occupancy)
                _journal.Debug($"bay {bay.Id} is {Json.Name(sensor.Occupancy)}");
            Cabinet.Sense(sensor.Wiring.Bay, sensor.Occupancy, sensor.Occupancy == Occupancy.Unknown ? now.Monotonic : sensor.FirstSeen, now);
        }

        IsReady |= survey.Sensors.All(sensor => sensor.Occupancy != Occupancy.Unknown) || now.Monotonic - _started >= 2 * Tick;
        if (IsReady)
            _link.Start();
        return survey;
    }

    private void Settle(Moment now)
    {
        CabinetOutput output = Cabinet.Settle(now);
        foreach (Message message in output.Messages)
            Publish(message);
        if (output.Frame is { } frame)
            Board.Show(frame);
        _records.Add(output.Records);
    }

    /// <param name="now">The time.</param>
    /// <param name="exit">If given, the disk is written whether or not anything has changed.</param>
    private void Save(Moment now, string? exit = null)
    {
        if (exit is not null || !_records.IsEmpty)
            _run.AddTo(_records, Board.Baselines, exit ?? RunRecord.Running, now);
        _recorder.Save(_records, now.Monotonic, evenDeliveries: exit is not null);
        _records = _records.IsEmpty ? _records : new Records();
    }

    private void Publish(Message message)
    {
        MessagesSent++;
        _link.Publish(message);
    }
}

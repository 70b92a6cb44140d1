using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Districts;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Logging;
using Kerbside.CabinetMachine.Setup;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Boards;
using Kerbside.Protocol.Peers;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine;

/// <summary>
/// A whole cabinet as a state machine: prices, stays, commands, health, the district file and the outbox. It does no I/O, and
/// reads no clock. Hand it any number of inputs, and then carry out its outputs until it has none. One thread at a time uses it.
/// </summary>
public sealed class Cabinet
{
    private static readonly TimeSpan ShortWait = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan WaitForSensors = TimeSpan.FromSeconds(2);

    private readonly Backlog _backlog = new();
    private readonly InputRouter _router;
    private readonly TimeSpan _started;

    /// <summary>Starts a run.</summary>
    /// <param name="setup">Who the cabinet is.</param>
    /// <param name="firstLoad">What the store held, or why it could not be read.</param>
    /// <param name="reading">The time.</param>
    /// <param name="logger">Takes the log.</param>
    public Cabinet(CabinetSetup setup, StoreResult firstLoad, ClockReading reading, ILogger logger)
    {
        Parts = new MachineParts(setup, firstLoad, reading, logger);
        _router = new InputRouter(setup, Parts, _backlog);
        _started = reading.Monotonic;
        logger.Started(setup.Id, District.File.District.Id, District.File.Hash, Parts.Run.LastExit);
    }

    /// <summary>The district file in force, and every bay as this cabinet knows it.</summary>
    public DistrictState District => Parts.Street.State;

    /// <summary>What the displays were last given.</summary>
    public DisplayFrame Frame => Parts.Poster.Frame;

    /// <summary>What was wrong at the last tick.</summary>
    public IReadOnlyList<Fault> Faults => Parts.Health.Faults;

    /// <summary>What the sensors know of their empty bays. Give these to the board before its first reading.</summary>
    public IReadOnlyDictionary<string, FieldBaseline> Baselines => Parts.Run.Baselines;

    /// <summary>Whether the link is up.</summary>
    public bool IsConnected => Parts.Link.IsConnected;

    /// <summary>How often it has come up in this run.</summary>
    public int Connections => Parts.Link.Connections;

    /// <summary>Whether the sensors have had their first say. Only then does the cabinet connect.</summary>
    public bool IsReady { get; private set; }

    /// <summary>For how long the machine may be left alone when no input comes.</summary>
    public TimeSpan LongestWait => Parts.Requests.AwaitsRecheck || Parts.Reports.IsDebouncing ? ShortWait : Backlog.Tick;

    internal MachineParts Parts { get; }

    /// <summary>Whether it should be handed an <see cref="Input.Surveyed"/> now, even if no sensor has changed.</summary>
    public bool WantsSurvey(ClockReading reading) =>
        _backlog.IsTickDue(reading.Monotonic) || Parts.Requests.HasNext || Parts.Requests.AwaitsRecheck;

    /// <summary>Takes one input. Whatever follows from it comes out of <see cref="TakeOutput"/>.</summary>
    public void Handle(Input input, ClockReading reading)
    {
        _router.Route(input, Parts.Clock.Judge(reading));
        if (input is Input.Surveyed surveyed)
            ConnectOnceSensed(surveyed.Survey, reading.Monotonic);
    }

    /// <summary>The most urgent work that is left, or null if there is none.</summary>
    public Output? TakeOutput(ClockReading reading)
    {
        Moment now = Parts.Clock.Judge(reading);
        if (_router.HasStopped)
        {
            Save(now);
            return Parts.Output.Take();
        }

        if (IsConnected)
        {
            foreach (DistrictDownload download in Parts.Downloads)
                download.FetchIfDue(now.Monotonic);
            Parts.Refusals.RetryIfDue(now.Monotonic);
        }

        Parts.Reports.Review(now);
        if (Parts.Reports.TakeBayChange())
            _backlog.NoteOwnBayChanged();

        // Peers hear of a car before this cabinet prices it, so that all of them price at the same time.
        if (_backlog.TakeOwnBayChange())
        {
            ShareBays(now);
            if (Parts.Output.HasMessages)
                return Parts.Output.TakeImmediate();
        }

        Price(now);
        if (Parts.Output.HasFrame)
            return Parts.Output.TakeImmediate();

        if (Parts.Writes.Disk.IsLoadDue(now.Monotonic))
        {
            Parts.Output.Call(new HostCall.LoadStore());
            return Parts.Output.TakeImmediate();
        }

        // All the requests of a batch share one write, even if some have to ask the host for something.
        PublishPrices();
        RunRequests(now);
        if (Parts.Requests.AwaitsCall)
            return Parts.Output.TakeImmediate();

        Save(now);
        Parts.Disk.InspectFilesIfDue(now);
        Parts.Upgrades.ReadIfDue(now.Monotonic);

        // Events are read back only after their write. Health tells of the store, so it waits for both.
        if (Parts.Output.IsEmpty && IsConnected)
            Parts.Outbox.SendDue(now.Monotonic);
        if (Parts.Output.IsEmpty && _backlog.TakeHealth())
            Parts.Health.Update(now);
        return Parts.Output.Take();
    }

    /// <summary>A sensor that sends reports cannot be heard until the cabinet connects.</summary>
    private static bool IsSettled(SensorStatus status)
    {
        bool hasSpoken = status.Occupancy != Occupancy.Unknown || status.Sensor.Reporting is not null;
        return hasSpoken && status.Display != DisplayState.InDoubt;
    }

    private void ConnectOnceSensed(BoardSurvey survey, TimeSpan now)
    {
        if (IsReady)
            return;

        IsReady = survey.Sensors.All(IsSettled) || now - _started >= WaitForSensors;
        if (IsReady)
            Parts.Output.Call(new HostCall.Connect());
    }

    private void Price(Moment now)
    {
        Parts.Street.Expire(now);
        ShareBays(now);
        if (_backlog.TakePricing(now.Monotonic))
        {
            if (Parts.Street.Bays.Post(District.Pricer, now))
                Parts.Poster.NoteRatesChanged();
            Parts.Poster.Show(now, IsConnected);
        }
    }

    private void PublishPrices()
    {
        if (IsConnected)
            Parts.Poster.Publish();
    }

    /// <summary>Each request sees the prices that the last one has led to.</summary>
    private void RunRequests(Moment now)
    {
        while (Parts.Requests.HasNext)
        {
            Parts.Requests.RunNext(now);
            _backlog.NotePricesStale();
            Price(now);
            PublishPrices();
        }
    }

    private void ShareBays(Moment now)
    {
        string digestBeforeChange = District.ShortDigest;
        Parts.Street.Bays.Share(District, now);
        if (IsConnected)
            Parts.Author.Publish(Parts.Street, digestBeforeChange, now.Monotonic);
    }

    private void Save(Moment now)
    {
        Parts.Street.SaveChanges(Parts.Writes.Unsaved, now);
        Parts.Author.SaveIfChanged(Parts.Writes.Unsaved);
        Parts.Reports.SaveChanges(Parts.Writes.Unsaved);
        Parts.Writes.Flush(now);
        Parts.Disk.NoteLosses(now.Monotonic);
    }
}

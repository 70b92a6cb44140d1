using System.Diagnostics.CodeAnalysis;
using Kerbside.CabinetLoop;
using Kerbside.CabinetMachine;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Pricing.Chance;
using Kerbside.Tests.CabinetRigs;

namespace Kerbside.Tests.Cabinets.Simulation;

/// <summary>
/// A cabinet that runs the production loop on a fake board, link, disk and clock, and the street's truth about it.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A power cut must not close the fake link cleanly.")]
internal sealed class SimulatedCabinet(string id, DistrictFile ownFile, FakeNetwork network, SeededRandom random)
{
    private readonly ManualClock _clock = new();
    private readonly SafetyChecks _checks = new();
    private CommandChecks? _commands;
    private FakeHost? _host;
    private FakeLink? _link;
    private ControlLoop? _loop;

    public string Id => id;

    public Cabinet? Running => _loop?.Cabinet;

    public required FailingStore Disk { get; set; }

    public TimeSpan ClockError { get; set; }

    /// <summary>Whether each of its bays really has a car.</summary>
    public Dictionary<string, bool> Cars { get; } = ownFile.BaysOf(id).ToDictionary(bay => bay, _ => false);

    public HashSet<string> DeadSensors { get; } = [];

    /// <summary>What its displays show.</summary>
    public DisplayFrame Frame => _host!.Board.Frame;

    public void MoveCar(string bay)
    {
        Cars[bay] = !Cars[bay];
        _checks.NoteCarMoved(bay);
    }

    public void ToggleSensor(string bay)
    {
        if (!DeadSensors.Remove(bay))
            DeadSensors.Add(bay);
    }

    public void SwallowMessages() => _link?.Swallow();

    public void CutPower()
    {
        _link?.Break();
        _link = null;
        _loop = null;
    }

    public void ReplaceDisk()
    {
        CutPower();
        Disk = new FailingStore { Tamper = Disk.Tamper };
        _checks.NoteDiskReplaced();
        _commands = null;
    }

    /// <summary>Starts the cabinet if it is not running, and gives it one turn.</summary>
    public void Step()
    {
        _clock.Elapsed = network.Now;
        _clock.WallError = ClockError;
        _loop ??= Start();
        _host!.Computer.HasTimeServer = ClockError == TimeSpan.Zero;
        _link!.Tend(triesToConnect: random.NextIndex(2) == 0);
        Sense(_host.Board);

        _loop.Step(wait: false);
        _checks.Check(this);
        _commands!.Check(Frame);
        if (_loop.IsRestartAsked)
            StopCleanly();
    }

    private ControlLoop Start()
    {
        var boot = new Guid(random.NextIndex(int.MaxValue), 0, 0, new byte[8]);
        _host = new FakeHost(ownFile, id, boot, _clock);
        _host.Computer.HasTimeServer = ClockError == TimeSpan.Zero;
        _commands ??= new CommandChecks(Disk, _clock);
        _commands.NoteStart();
        _link = new FakeLink(_host.Setup, _host.Inbox, network, _commands);
        ControlLoop loop = _host.Start(_link, Disk);
        _checks.NoteStart(Disk.IsLoaded);
        return loop;
    }

    private void Sense(FakeBoard board)
    {
        foreach ((string bay, bool hasCar) in Cars)
        {
            if (DeadSensors.Contains(bay))
                board.Kill(bay);
            else
                board.Sense(bay, hasCar ? Occupancy.Taken : Occupancy.Free);
        }
    }

    private void StopCleanly()
    {
        // Nothing in the simulation waits, so the task is complete when it is returned.
        _loop!.StopAsync().GetAwaiter().GetResult();
        _link = null;
        _loop = null;
    }
}

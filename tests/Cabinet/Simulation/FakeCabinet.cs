using Kerbside.Controller.Cabinets;
using Kerbside.Controller.Protocol;
using Kerbside.Controller.Storage;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;

namespace Kerbside.Tests.Cabinets.Simulation;

/// <summary>The production state machine and recorder on a fake disk, clock and link, with the street's truth to check them by.</summary>
internal sealed class FakeCabinet(string id, DistrictFile file, FakeNetwork network, SeededRandom random)
{
    private static readonly TimeSpan PingDeadline = TimeSpan.FromSeconds(20);
    private static readonly DateTimeOffset Start = new(2027, 3, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Dictionary<string, Rate> _locked = [];
    private Recorder _recorder = null!;
    private long _readUpTo;

    public DistrictFile File { get; private set; } = file;

    public Cabinet? Running { get; private set; }

    public FakeLink? Link { get; private set; }

    public MemoryStore Disk { get; private set; } = new();

    public TimeSpan ClockError { get; set; }

    public Dictionary<string, bool> Cars { get; } = file.BaysOf(id).ToDictionary(bay => bay, _ => false);

    public HashSet<string> DeadSensors { get; } = [];

    /// <summary>Every event that has reached the disk that it has now.</summary>
    public HashSet<string> Recorded { get; } = [];

    /// <summary>For planting bugs: changes what a start finds on the disk.</summary>
    public Action<Records>? Tamper { get; init; }

    private Moment Now => new(network.Now, Start + network.Now + ClockError, ClockError == TimeSpan.Zero);

    public void Move(string bay)
    {
        Cars[bay] = !Cars[bay];
        _locked.Remove(bay);
    }

    public void Kill()
    {
        if (Link is not null)
            network.Break(Link);
        (Running, Link) = (null, null);
    }

    public void LoseDisk()
    {
        Kill();
        (Disk, _readUpTo) = (new MemoryStore(), 0);
        Recorded.Clear();
        _locked.Clear();
    }

    public void Switch(DistrictFile next) => (Running ?? Boot()).Switch(File = next, Now);

    public void Step()
    {
        Cabinet cabinet = Running ?? Boot();
        if (_recorder.LoadLate(Now.Monotonic) is { } saved)
            cabinet.Recall(saved, Now);
        TendLink(cabinet);
        foreach (string bay in Cars.Keys)
        {
            cabinet.Sense(
                bay,
                DeadSensors.Contains(bay) ? Occupancy.Unknown
                    : Cars[bay] ? Occupancy.Taken
                    : Occupancy.Free,
                Now.Monotonic,
                Now
            );
        }

        CabinetOutput output = cabinet.Settle(Now);
        _recorder.Save(output.Records, Now.Monotonic);
        foreach (Message message in cabinet.IsConnected ? output.Messages.Concat(_recorder.Send(Now.Monotonic)) : [])
            network.Publish(Link!, message, _recorder.Delivered);
        foreach ((long number, string payload) in Disk.IsFailing ? [] : Disk.ReadOutbox(_readUpTo, int.MaxValue))
            (_readUpTo, _) = (number, Recorded.Add(payload));
        Check(cabinet);
    }

    private Cabinet Boot()
    {
        _recorder = new Recorder(Disk, new Topics(File.District.Id).Of(id, Topics.Events));
        Records saved = _recorder.Load();
        Tamper?.Invoke(saved);
        if (_recorder.Trouble is not null)
            _locked.Clear();
        return Running = new Cabinet(File, id, saved, new Guid(random.NextIndex(int.MaxValue), 0, 0, new byte[8]), Now);
    }

    private void TendLink(Cabinet cabinet)
    {
        if (Link is not null && (!Link.IsOpen || network.Now - Link.SwallowsSince > PingDeadline))
        {
            network.Break(Link);
            Link = null;
        }
        else if (Link is null && network.IsUp && random.NextIndex(2) == 0)
        {
            network.Open(
                Link = new FakeLink(new Message(cabinet.Topic(Topics.Status), Topics.Lost), message => cabinet.Hear(message, Now))
            );
        }

        if (cabinet.IsConnected == Link is null)
        {
            cabinet.SetConnected(Link is not null, Now);
            _recorder.LinkChanged();
        }
    }

    private void Check(Cabinet cabinet)
    {
        foreach (OwnBay bay in cabinet.Bays.All)
        {
            Assert.True(bay.Posted is null == (Cars[bay.Id] || DeadSensors.Contains(bay.Id)), "only a free bay is offered");
            if (bay.Posted is { MinorUnits: var price })
            {
                Assert.True(
                    price >= File.District.Tariff.Base.MinorUnits && price <= File.District.Tariff.Max.MinorUnits,
                    "prices stay within the tariff"
                );
            }

            if (_locked.TryGetValue(bay.Id, out Rate rate))
                Assert.True(rate == cabinet.LockedRate(bay.Id), "no locked rate changes");
            else if (bay.Sensed == Occupancy.Taken && _recorder.Trouble is null)
                _locked[bay.Id] = cabinet.LockedRate(bay.Id)!.Value;
        }
    }
}

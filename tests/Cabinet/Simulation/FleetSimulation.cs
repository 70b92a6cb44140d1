using Kerbside.Controller.Storage;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Cabinets.Simulation;

/// <summary>A district under every fault at random, then healed. All of it follows from the seed.</summary>
internal sealed class FleetSimulation
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(4);

    // An unchanged state is repeated every ten minutes, and that is the slowest repair.
    private static readonly TimeSpan HealingTime = TimeSpan.FromMinutes(12);

    private readonly SeededRandom _random;
    private readonly FakeNetwork _network;
    private readonly DistrictFile[] _files;
    private readonly FakeCabinet[] _cabinets;
    private FakeCabinet? _clone;

    public FleetSimulation(int seed, Action<Records>? tamper = null)
    {
        District district = Towns.Random(seed, seed % 5 == 0 ? Policy.TreeMatch : Policy.Trimmed, loops: 1);
        _files =
        [
            DistrictLoader.From(district),
            DistrictLoader.From(district.Edited("\"base\": 200", "\"base\": 215").With(~seed, district.Pricing)),
        ];
        _network = new FakeNetwork(_random = new SeededRandom(seed));
        _cabinets =
        [
            .. district.Segments.Select(segment => new FakeCabinet(segment.Cabinet, _files[0], _network, _random)
            {
                Tamper = tamper,
            }),
        ];
    }

    public void Run()
    {
        for (int tick = 0; tick < 400; tick++)
        {
            FakeCabinet cabinet = Any(_cabinets);
            cabinet.Move(Any([.. cabinet.Cars.Keys]));
            if (_random.NextIndex(4) == 0)
                Break(Any(_cabinets));
            Step(_cabinets.Where(each => each.Running is not null || _random.NextIndex(4) == 0));
        }

        Heal();
        for (TimeSpan end = _network.Now + HealingTime; _network.Now < end;)
            Step(_cabinets);
        CheckAgreement();
    }

    private T Any<T>(T[] items) => items[_random.NextIndex(items.Length)];

    private void Step(IEnumerable<FakeCabinet> cabinets)
    {
        _network.Advance(Tick);
        foreach (FakeCabinet cabinet in cabinets.Append(_clone).OfType<FakeCabinet>())
            cabinet.Step();
        _network.Advance(TimeSpan.Zero);
    }

    private void Break(FakeCabinet cabinet) =>
        Any<Action>([
            cabinet.Kill,
            cabinet.Kill,
            cabinet.LoseDisk,
            () => cabinet.Disk.IsFailing = _random.NextIndex(3) == 0,
            () => cabinet.ClockError = TimeSpan.FromDays(_random.NextIndex(3) - 1) * 14,
            () => cabinet.DeadSensors.SymmetricExceptWith([Any([.. cabinet.Cars.Keys])]),
            () => cabinet.Link?.SwallowsSince ??= _network.Now,
            () => cabinet.Switch(Any(_files)),
            () => _network.Jumbles = !_network.Jumbles,
            () => _network.Crash(restoresBackup: _random.NextIndex(2) == 0),
            () => _network.IsUp = true,
            () => _network.IsUp = true,
            () => _network.IsUp = true,
            _network.BackUp,
            () => Clone(_clone is null ? cabinet.Running?.Id : null),
        ])();

    private void Clone(string? id)
    {
        _clone?.Kill();
        _clone = id is null ? null : new FakeCabinet(id, _files[0], _network, _random);
    }

    private void Heal()
    {
        (_network.IsUp, _network.Jumbles) = (true, false);
        Clone(null);
        foreach (FakeCabinet cabinet in _cabinets)
        {
            (cabinet.Disk.IsFailing, cabinet.ClockError) = (false, TimeSpan.Zero);
            cabinet.DeadSensors.Clear();
            cabinet.Switch(_files[1]);
        }
    }

    private void CheckAgreement()
    {
        District district = _files[1].District;
        var newcomer = new DistrictState(_files[1], own: null);
        foreach (Message message in _network.Retained.Values)
        {
            (string cabinet, string leaf) = new Topics(district.Id).Split(message.Topic)!.Value;
            newcomer.Hear(cabinet, leaf, message, _network.Now);
        }

        foreach (FakeCabinet cabinet in _cabinets)
        {
            Assert.True(cabinet.Running!.Grove.Digest == newcomer.Digest, "every cabinet, and a newcomer, has the same digest");
            Assert.True(cabinet.Recorded.IsSubsetOf(_network.Events), "no recorded stay is lost");
            Assert.True(
                cabinet.Cars.All(car =>
                    newcomer.StateOf(district.FindBay(car.Key)!.Value) == (car.Value ? BayState.Taken : BayState.Free)
                ),
                "all see the street"
            );
        }
    }
}

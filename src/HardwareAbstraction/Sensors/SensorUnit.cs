using Kerbside.Domain.Boards;
using Kerbside.Hardware.Tending;
using Kerbside.Hardware.Wiring;
using Kerbside.Platform.Clocks;

namespace Kerbside.Hardware.Sensors;

/// <summary>One sensor chip, kept alive, and the bays that it senses.</summary>
internal sealed class SensorUnit(
    SensorWiring[] bays,
    BoardWiring board,
    Func<ISensorChip> setUp,
    TimeProvider time,
    Action changed
) : Tended<ISensorChip>(bays[0].Part, bays[0].ChipAddress, setUp, time)
{
    private readonly BaySensor[] _bays = [.. bays.Select(bay => new BaySensor(bay, board, time.Monotonic()))];

    public override void Tend(TimeSpan now)
    {
        base.Tend(now);
        bool anyChanged = false;
        foreach (BaySensor bay in _bays)
            anyChanged |= bay.Settle(now);
        if (anyChanged)
            changed();
    }

    public IEnumerable<SensorStatus> Report(TimeSpan now) => _bays.Select(bay => bay.Report(now, Fault, Errors));

    protected override void Use(ISensorChip driver, TimeSpan now) => driver.Read(_bays, now);
}

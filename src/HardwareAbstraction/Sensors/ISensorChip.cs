using Kerbside.Domain.Bays;

namespace Kerbside.Hardware.Sensors;

/// <summary>One reading of a bay.</summary>
/// <param name="Verdict">Unknown where the reading is not valid.</param>
/// <param name="Raw">A level, millimetres or counts.</param>
internal readonly record struct Sample(Occupancy Verdict, int Raw)
{
    public static Sample Of(bool taken, int raw) => new(taken ? Occupancy.Taken : Occupancy.Free, raw);
}

/// <summary>The driver of a chip that senses one or more bays. Constructing it sets the chip up.</summary>
internal interface ISensorChip : IDisposable
{
    /// <summary>Gives each bay a new sample, if the chip has one. It never waits for one.</summary>
    void Read(ReadOnlySpan<BaySensor> bays, TimeSpan now);
}

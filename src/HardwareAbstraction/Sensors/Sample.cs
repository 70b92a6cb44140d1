using Kerbside.Domain.Bays;

namespace Kerbside.Hardware.Sensors;

/// <summary>One reading of a bay.</summary>
/// <param name="Verdict">Unknown where the reading is not valid.</param>
/// <param name="Raw">In the sensor's own unit.</param>
internal readonly record struct Sample(Occupancy Verdict, int Raw)
{
    public bool IsValid => Verdict != Occupancy.Unknown;

    public static Sample Valid(bool isTaken, int raw) => new(isTaken ? Occupancy.Taken : Occupancy.Free, raw);

    public static Sample Invalid(int raw) => new(Occupancy.Unknown, raw);
}

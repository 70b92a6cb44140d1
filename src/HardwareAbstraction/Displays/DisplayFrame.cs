namespace Kerbside.Hardware.Displays;

internal enum BayState
{
    Unknown,
    Free,
    Taken,
    Closed,
}

/// <summary>A bay as the public sees it. A free bay has its price; a taken one may have the rate that its driver locked.</summary>
internal readonly record struct PostedBay(string Id, BayState State, int? MinorUnits);

/// <summary>All that a cabinet's displays have to say. Each kind of display lays it out in its own way.</summary>
/// <param name="Currency">How money is written.</param>
/// <param name="Bays">The cabinet's bays; none when it is out of service.</param>
/// <param name="JustParked">A bay whose driver should be told the locked rate.</param>
/// <param name="Flashing">Whether a technician is looking for this cabinet.</param>
internal sealed record DisplayFrame(
    Currency Currency,
    IReadOnlyList<PostedBay> Bays,
    string? JustParked = null,
    bool Flashing = false
)
{
    public static DisplayFrame OutOfService { get; } = new(new Currency("", 2), []);

    public bool IsDark(TimeSpan now) => Flashing && now.Milliseconds >= 500;
}

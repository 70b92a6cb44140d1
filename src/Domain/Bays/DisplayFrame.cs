namespace Kerbside.Domain.Bays;

/// <summary>All that a cabinet's displays have to say. Each kind of display lays it out in its own way.</summary>
/// <param name="Currency">How money is written.</param>
/// <param name="Bays">The cabinet's bays; none when it is out of service.</param>
/// <param name="JustParked">A bay whose driver should be told the locked rate.</param>
/// <param name="Flashing">Whether a technician is looking for this cabinet.</param>
public sealed record DisplayFrame(
    Currency Currency,
    IReadOnlyList<PostedBay> Bays,
    string? JustParked = null,
    bool Flashing = false
)
{
    /// <summary>Shows no price.</summary>
    public static DisplayFrame OutOfService { get; } = new(new Currency("", 2), []);

    /// <summary>A flashing display is dark for the second half of each second.</summary>
    public bool IsDark(TimeSpan now) => Flashing && now.Milliseconds >= 500;
}

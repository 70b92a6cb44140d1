namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>The time that parking costs a motorist: the walk both ways, and the cruising.</summary>
internal static class TimeLost
{
    /// <summary>The walk from a bay that takes an hour, there and back.</summary>
    public const double WalkMetresPerHour = TimeSpan.SecondsPerHour * WalkMetresPerSecond / 2;

    public const double CruiseMetresPerSecond = 4;

    private const double WalkMetresPerSecond = 1.3;

    public static double Seconds(double walkMetres, double cruiseMetres) =>
        (2 * walkMetres / WalkMetresPerSecond) + (cruiseMetres / CruiseMetresPerSecond);
}

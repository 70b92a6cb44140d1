namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>The library measures streets in whole micrometres, and a replay reports metres.</summary>
internal static class StreetUnits
{
    private const double MicrometresPerMetre = 1e6;

    public static double ToMetres(long micrometres) => micrometres / MicrometresPerMetre;
}

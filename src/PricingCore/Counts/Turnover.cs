namespace Kerbside.Pricing.Counts;

/// <summary>A free bay is worth the walk that it saves each driver, times how many come. This is that second factor.</summary>
internal static class Turnover
{
    // The factor is 1 at this many arrivals an hour for each bay.
    private const double UsualArrivalsPerBayHour = 1.2;

    // Keeps the factor above zero where nobody has come yet.
    private const double ImaginedBays = 0.3;

    public static int Tenths(double arrivalsPerHour, int bays)
    {
        double usualBaysFilled = arrivalsPerHour / UsualArrivalsPerBayHour;
        double factor = Math.Sqrt((usualBaysFilled + ImaginedBays) / (bays + ImaginedBays));
        return (int)Math.Min(StayCounts.MaxTurnoverTenths, (10 * factor) + 0.5);
    }
}

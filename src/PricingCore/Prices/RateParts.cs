namespace Kerbside.Pricing.Prices;

/// <summary>What each stage of pricing adds to a bay's rate, in whole steps. The envelope and the trim only take away.</summary>
internal readonly record struct RateParts(long DemandNow, long DemandAverage, long Envelope, long Steering, long Trim)
{
    public long Total => DemandNow + DemandAverage + Envelope + Steering + Trim;
}

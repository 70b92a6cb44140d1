using Kerbside.Pricing.Districts;

namespace Kerbside.CabinetMachine.Streets;

/// <summary>A rate that a technician has fixed for a while.</summary>
internal sealed record RateOverride(Rate Rate, Expiry End);

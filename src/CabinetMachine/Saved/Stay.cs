using Kerbside.Pricing.Districts;

namespace Kerbside.CabinetMachine.Saved;

/// <summary>One car's time in a bay, and the rate that it locked.</summary>
/// <param name="Id">Both of its events carry this.</param>
/// <param name="Bay">The bay's id.</param>
/// <param name="Rate">What the driver pays by the hour.</param>
/// <param name="Currency">That rate's ISO 4217 code.</param>
/// <param name="Arrived">In epoch milliseconds.</param>
/// <param name="Departed">In epoch milliseconds, or null while the car is there.</param>
public sealed record Stay(Guid Id, string Bay, Rate Rate, string Currency, long Arrived, long? Departed);

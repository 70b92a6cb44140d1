namespace Kerbside.Pricing.Searches;

/// <summary>A jump of TreeSearch's car.</summary>
/// <param name="Spot">Where it parks.</param>
/// <param name="Expert">Whom it follows from then on, or null if it is still climbing in the prologue.</param>
internal readonly record struct CarMove(int Spot, int? Expert);

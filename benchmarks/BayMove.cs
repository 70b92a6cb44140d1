namespace Kerbside.Benchmarks;

/// <summary>A car's arrival or departure.</summary>
/// <param name="At">Since the day began.</param>
/// <param name="Bay">Its index in the district.</param>
/// <param name="IsTaken">What the bay is afterwards.</param>
internal sealed record BayMove(TimeSpan At, int Bay, bool IsTaken);

namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>calibrate</c>.</summary>
/// <param name="Bay">The bay.</param>
/// <param name="Baseline">Its empty field, in whole counts along three axes.</param>
public sealed record CalibrationResult(string Bay, IReadOnlyList<long> Baseline);

namespace Kerbside.Workbench.Rates;

/// <summary>A bay that is taken or left, so long after the start of a record.</summary>
internal readonly record struct CarMove(TimeSpan At, int Bay, bool IsArrival);

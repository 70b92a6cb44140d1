namespace Kerbside.Workbench.Replay.Reports;

/// <summary>A policy's figure less the flat price's, and half the width of the paired interval; null for one seed.</summary>
internal sealed record DifferenceFigures(double Difference, double? Margin);

namespace Kerbside.Workbench.Replay.Findings;

/// <summary>The policy under review and the flat price, run again under one other assumption.</summary>
/// <param name="Name">A clause that follows "if".</param>
/// <param name="Comparison">Of just those two.</param>
internal sealed record WhatIf(string Name, Comparison Comparison)
{
    public Contrast Contrast => Comparison.Proposal!;
}

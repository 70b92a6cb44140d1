namespace Kerbside.Workbench.Replay.Findings;

/// <summary>All that one <c>replay</c> has run.</summary>
/// <param name="Asked">The experiment and the policies, just as they were asked for.</param>
/// <param name="Evidence">
/// What a report or a what-if rests on, or null if there is neither. It always has the flat price and a policy to review, and its
/// motorists are always drawn anew.
/// </param>
/// <param name="WhatIfs">Variations of the evidence; empty unless they were asked for.</param>
internal sealed record Study(Comparison Asked, Comparison? Evidence, WhatIf[] WhatIfs)
{
    public bool KeepsRecordedDrivers => Asked.Experiment.Scenario.Fresh is not null;
}

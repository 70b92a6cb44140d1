using Kerbside.Workbench.Replay.Findings;
using Kerbside.Workbench.Replay.Stays;

namespace Kerbside.Workbench.Replay.Reports;

/// <summary>What <c>replay --json</c> prints.</summary>
/// <param name="Results">One for each policy.</param>
/// <param name="Seeds">How many seeds each was run under.</param>
/// <param name="SetAside">Null unless a stays file was read.</param>
/// <param name="WhatIf">Empty unless it was asked for.</param>
internal sealed record ReplayOutput(PolicyFigures[] Results, int Seeds, SetAsideRows? SetAside, WhatIfFigures[] WhatIf)
{
    public static ReplayOutput Of(Study study, SetAsideRows? setAside)
    {
        WhatIfFigures[] whatIfs = [.. study.WhatIfs.Select(FiguresOf)];
        return new ReplayOutput(FiguresOf(study.Asked), study.Asked.SeedCount, setAside, whatIfs);
    }

    private static WhatIfFigures FiguresOf(WhatIf whatIf) => new(whatIf.Name, FiguresOf(whatIf.Comparison));

    private static PolicyFigures[] FiguresOf(Comparison comparison) =>
        [.. comparison.Results.Select(result => PolicyFigures.Of(result, comparison))];
}

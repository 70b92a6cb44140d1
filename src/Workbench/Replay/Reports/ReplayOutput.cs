using Kerbside.Workbench.Replay.Stays;

namespace Kerbside.Workbench.Replay.Reports;

/// <summary>What <c>replay --json</c> prints.</summary>
/// <param name="Results">One for each policy.</param>
/// <param name="Seeds">How many seeds each was run under.</param>
/// <param name="SetAside">Null unless a stays file was read.</param>
internal sealed record ReplayOutput(PolicyFigures[] Results, int Seeds, SetAsideRows? SetAside)
{
    public static ReplayOutput Of(Comparison comparison, SetAsideRows? setAside)
    {
        PolicyFigures[] figures = [.. comparison.Results.Select(result => PolicyFigures.Of(result, comparison))];
        return new ReplayOutput(figures, comparison.SeedCount, setAside);
    }
}

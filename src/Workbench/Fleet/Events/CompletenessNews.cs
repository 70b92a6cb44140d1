using Kerbside.Protocol.Collecting;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Events;

/// <summary>
/// Tells, while a collector runs, of each cabinet whose events stop being complete, and of each that is whole again.
/// </summary>
internal sealed class CompletenessNews(Terminal terminal, ReadableClock clock)
{
    private static readonly TimeSpan Every = TimeSpan.FromSeconds(2);
    private readonly Dictionary<CabinetName, Standing> _told = [];
    private TimeSpan _dueAt;

    public bool IsDue(TimeSpan now) => now >= _dueAt;

    public void Tell(IReadOnlyDictionary<CabinetName, Completeness> report, TimeSpan now)
    {
        _dueAt = now + Every;
        foreach ((CabinetName name, Completeness cabinet) in report)
        {
            // An event that is only on its way is no news.
            if (cabinet is { Lacking: > 0, Obstacle: null })
                continue;

            var standing = new Standing(cabinet.Obstacle, cabinet.Lost.Count);
            if (standing == _told.GetValueOrDefault(name))
                continue;

            _told[name] = standing;
            foreach (string line in CompletenessText.LinesOf(name, cabinet, clock))
                terminal.Remark(line);
        }
    }

    private readonly record struct Standing(string? Obstacle, int SpansLost);
}

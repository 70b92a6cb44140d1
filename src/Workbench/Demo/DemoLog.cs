using Kerbside.Workbench.CommandLine;

namespace Kerbside.Workbench.Demo;

/// <summary>The demo where there is no screen to draw on: a plain line for each simulated half hour.</summary>
internal sealed class DemoLog(Terminal terminal, DemoRun run, TimeSpan length)
{
    private const int MinutesPerLine = 30;

    private TimeSpan _nextLineAt;

    public void WriteIfDue(TimeSpan elapsed, DateTime localTime)
    {
        if (elapsed < _nextLineAt)
            return;

        double percent = Math.Min(100, 100 * elapsed / length);
        terminal.Say($"{localTime:ddd HH:mm} {percent,3:F0}%  {run.Score()}");

        long linesDue = (long)(elapsed.TotalMinutes / MinutesPerLine);
        _nextLineAt = TimeSpan.FromMinutes(MinutesPerLine * (linesDue + 1));
    }
}

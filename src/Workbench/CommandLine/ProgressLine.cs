namespace Kerbside.Workbench.CommandLine;

/// <summary>
/// Tells how far a long job has come, at most every two seconds. A short job says nothing. Any thread may call it.
/// </summary>
internal sealed class ProgressLine(Terminal terminal, string job, long total)
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private long _reportedAt = TimeProvider.System.GetTimestamp();
    private long _done;

    public void Advance()
    {
        lock (_gate)
        {
            _done++;
            if (TimeProvider.System.GetElapsedTime(_reportedAt) < ReportEvery)
                return;

            _reportedAt = TimeProvider.System.GetTimestamp();
            long percent = 100 * _done / total;
            terminal.Remark($"{job}: {_done} of {total} ({percent}%)");
        }
    }
}

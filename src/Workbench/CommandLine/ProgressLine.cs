namespace Kerbside.Workbench.CommandLine;

/// <summary>Tells how far a long job has come, at most every two seconds. A short job says nothing. Any thread may call it.</summary>
internal sealed class ProgressLine(Terminal terminal, string what, long total)
{
    private static readonly TimeSpan Every = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private long _spokeAt = TimeProvider.System.GetTimestamp();
    private long _done;

    public void Advance()
    {
        lock (_gate)
        {
            _done++;
            if (TimeProvider.System.GetElapsedTime(_spokeAt) < Every)
                return;
            _spokeAt = TimeProvider.System.GetTimestamp();
            terminal.Remark($"{what}: {_done} of {total} ({100 * _done / total}%)");
        }
    }
}

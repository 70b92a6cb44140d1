namespace Kerbside.Workbench.Fleet.Watching;

internal static class Polling
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    /// <summary>False if the timeout came first.</summary>
    public static async Task<bool> UntilAsync(Func<bool> isDone, TimeSpan timeout)
    {
        long started = TimeProvider.System.GetTimestamp();
        while (!isDone())
        {
            if (TimeProvider.System.GetElapsedTime(started) >= timeout)
                return false;

            await Task.Delay(Interval);
        }

        return true;
    }
}

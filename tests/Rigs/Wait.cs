using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Kerbside.Tests.Rigs;

internal static class Wait
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    public static Task Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        Until(() => Task.FromResult(condition()), what);

    public static async Task Until(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        for (long started = Stopwatch.GetTimestamp(); !await condition(); await Task.Delay(10))
        {
            if (Stopwatch.GetElapsedTime(started) > Patience)
                throw new TimeoutException($"It never came true that: {what}");
        }
    }
}

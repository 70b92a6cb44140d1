using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Kerbside.Tests.Rigs;

/// <summary>How a test waits for another thread or process: for a condition, and never for a fixed time.</summary>
internal static class Wait
{
    /// <summary>Long enough for a loaded machine. Only a failing test waits it out.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(10);

    public static Task Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        Until(() => Task.FromResult(condition()), what);

    public static async Task Until(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            if (waited.Elapsed > Patience)
                throw new TimeoutException($"It never came true that: {what}");
            await Task.Delay(PollEvery);
        }
    }
}

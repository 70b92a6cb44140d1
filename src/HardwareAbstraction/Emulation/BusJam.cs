namespace Kerbside.Hardware.Emulation;

/// <summary>Holds callers as a kernel does whose bus is jammed.</summary>
internal sealed class BusJam
{
    private volatile TaskCompletionSource? _cleared;

    public void Set(bool isJammed)
    {
        TaskCompletionSource? previous = _cleared;
        _cleared = isJammed ? new TaskCompletionSource() : null;
        previous?.SetResult();
    }

    public void WaitUntilClear()
    {
        while (_cleared is { } cleared)
            cleared.Task.Wait();
    }
}

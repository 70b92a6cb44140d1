namespace Kerbside.Hardware.Simulation;

/// <summary>Holds callers as a kernel does whose bus is jammed.</summary>
internal sealed class Blockage
{
    private volatile TaskCompletionSource? _cleared;

    public void Set(bool blocked)
    {
        TaskCompletionSource? previous = _cleared;
        _cleared = blocked ? new TaskCompletionSource() : null;
        previous?.SetResult();
    }

    public void Pass()
    {
        while (_cleared is { } cleared)
            cleared.Task.Wait();
    }
}

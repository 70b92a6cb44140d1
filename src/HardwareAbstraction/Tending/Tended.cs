using Kerbside.Domain.Boards;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Wiring;
using Kerbside.Platform.Clocks;

namespace Kerbside.Hardware.Tending;

/// <summary>A chip on a lane, as the lane sees it.</summary>
internal interface ITended : IDisposable
{
    /// <summary>Does what is due. Never throws for a fault of the hardware.</summary>
    void Tend(TimeSpan now);

    /// <summary>Makes the next turn try the chip, whatever its back-off or timer says.</summary>
    void Recheck();
}

/// <summary>
/// Keeps a driver alive. The bindings set a chip up only in their constructors, so the repair for any trouble is to build
/// a new one. A chip that fails or dawdles is tried less often, so that it does not hold up its bus.
/// </summary>
internal abstract class Tended<TDriver>(string part, string address, Func<TDriver> setUp, TimeProvider time) : ITended
    where TDriver : class, IDisposable
{
    private const int FailuresBeforeFault = 3;
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromSeconds(10);

    private TDriver? _driver;
    private int _failuresInARow;
    private TimeSpan _notBefore;
    private volatile Fault? _fault;

    public Fault? Fault => _fault;

    /// <summary>Failed turns since the start.</summary>
    public int Errors { get; private set; }

    public virtual void Tend(TimeSpan now)
    {
        if (now < _notBefore)
            return;
        try
        {
            _driver ??= setUp();
            Use(_driver, time.Monotonic());
            (_failuresInARow, _fault) = (0, null);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The bindings throw anything from IOException down to bare Exception.
            Fail(now, Diagnose(error));
            if (error is ChipException)
                DropDriver();
        }
    }

    /// <summary>Whoever asks wants a verdict now, so the next failure counts in full.</summary>
    public virtual void Recheck() =>
        (_notBefore, _failuresInARow) = (TimeSpan.Zero, Math.Max(_failuresInARow, FailuresBeforeFault - 1));

    public void Dispose() => DropDriver();

    protected abstract void Use(TDriver driver, TimeSpan now);

    protected void DropDriver()
    {
        _driver?.Dispose();
        _driver = null;
    }

    private void Fail(TimeSpan started, Fault fault)
    {
        Errors++;
        if (++_failuresInARow < FailuresBeforeFault)
            return;
        _fault = fault;
        DropDriver();
        TimeSpan now = time.Monotonic();
        var backOff = TimeSpan.FromSeconds(
            Math.Min(LongestBackOff.TotalSeconds, 0.5 * (_failuresInARow - FailuresBeforeFault + 1))
        );
        _notBefore = now + backOff + ((now - started) * 4);
    }

    private Fault Diagnose(Exception error) =>
        error switch
        {
            MuxException mux => new Fault(
                MuxChannel.Part,
                mux.Place.ToString(),
                mux.InnerException is SlowChipException ? mux.Message : "it does not answer",
                "check its power, address and cable"
            ),
            SlowChipException => new Fault(part, address, error.Message, "check its cable's length and pull-ups, or replace it"),
            ChipException => new Fault(part, address, error.Message, "check its power supply, or replace it"),
            _ => new Fault(part, address, $"it does not answer ({error.Message})", "check its power, address and cable"),
        };
}

/// <summary>A chip answers, but not as one that is set up and working does. It needs setting up again.</summary>
internal sealed class ChipException(string problem) : IOException(problem);

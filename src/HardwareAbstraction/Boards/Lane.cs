using Kerbside.Hardware.Tending;
using Kerbside.Platform.Clocks;

namespace Kerbside.Hardware.Boards;

/// <summary>
/// The chips of one bus, tended in turn by one thread. A transfer blocks in the kernel and cannot be cancelled, so each
/// bus has a lane to itself and others can see for how long it has been stuck.
/// </summary>
internal sealed class Lane(string name, IReadOnlyList<ITended> chips, IDisposable bus, TimeProvider time) : IDisposable
{
    private const long Idle = -1;
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(50);

    private readonly AutoResetEvent _wake = new(false);
    private Thread? _thread;
    private long _busySince = Idle;
    private int _rechecksAsked;
    private volatile int _rechecksDone;
    private volatile bool _stopping;

    public string Name => name;

    public bool IsRechecking => _rechecksDone != Volatile.Read(ref _rechecksAsked);

    public TimeSpan StuckFor =>
        Interlocked.Read(ref _busySince) is var since and not Idle ? time.Monotonic() - new TimeSpan(since) : TimeSpan.Zero;

    public bool Holds(ITended chip) => chips.Contains(chip);

    public void Step()
    {
        int asked = Volatile.Read(ref _rechecksAsked);
        for (int i = 0; i < chips.Count; i++)
        {
            if (asked != _rechecksDone)
                chips[i].Recheck();
            TimeSpan now = time.Monotonic();
            Interlocked.Exchange(ref _busySince, now.Ticks);
            chips[i].Tend(now);
        }

        Interlocked.Exchange(ref _busySince, Idle);
        _rechecksDone = asked;
    }

    public void Start()
    {
        // A background thread, so that a bus stuck in the kernel cannot keep the process from exiting.
        _thread = new Thread(Run, maxStackSize: 256 * 1024) { IsBackground = true, Name = name };
        _thread.Start();
    }

    public void Wake() => _wake.Set();

    public void Recheck()
    {
        Interlocked.Increment(ref _rechecksAsked);
        Wake();
    }

    /// <summary>Gives every chip one last turn, and lets go of the bus.</summary>
    public void Dispose()
    {
        _stopping = true;
        Recheck();
        if (_thread is null)
            Finish();
        else
            _thread.Join(TimeSpan.FromSeconds(2));
    }

    private void Run()
    {
        while (!_stopping)
        {
            Step();
            _wake.WaitOne(PollEvery);
        }

        Finish();
    }

    private void Finish()
    {
        Recheck();
        Step();
        foreach (ITended chip in chips)
            chip.Dispose();
        bus.Dispose();
    }
}

using Kerbside.Platform.Clocks;

namespace Kerbside.Hardware.Polling;

/// <summary>
/// Polls the devices of one bus in turn, on one thread, and owns them and the connection. A transfer blocks in the kernel
/// and cannot be cancelled, so each bus has a thread to itself, and others can see for how long it has been stuck.
/// </summary>
internal sealed class BusPoller(string name, IReadOnlyList<IPolledDevice> devices, IDisposable connection, TimeProvider time)
    : IDisposable
{
    private const long NotBusy = -1;
    private const int StackBytes = 256 * 1024;
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestWaitToStop = TimeSpan.FromSeconds(2);

    private readonly AutoResetEvent _wake = new(false);
    private Thread? _thread;
    private long _busySinceTicks = NotBusy;
    private int _rechecksAsked;
    private volatile int _rechecksDone;
    private volatile bool _isStopping;

    public bool IsRechecking => _rechecksDone != Volatile.Read(ref _rechecksAsked);

    /// <summary>For how long the device that is being polled has held the thread.</summary>
    public TimeSpan StuckFor
    {
        get
        {
            long busySinceTicks = Interlocked.Read(ref _busySinceTicks);
            if (busySinceTicks == NotBusy)
                return TimeSpan.Zero;
            return time.Monotonic() - new TimeSpan(busySinceTicks);
        }
    }

    /// <summary>Polls every device once, on the caller's thread.</summary>
    public void Step()
    {
        int rechecksAsked = Volatile.Read(ref _rechecksAsked);

        // An index, since an enumerator would be allocated twenty times a second.
        for (int i = 0; i < devices.Count; i++)
        {
            if (rechecksAsked != _rechecksDone)
                devices[i].Recheck();
            TimeSpan now = time.Monotonic();
            Interlocked.Exchange(ref _busySinceTicks, now.Ticks);
            devices[i].Poll(now);
        }

        Interlocked.Exchange(ref _busySinceTicks, NotBusy);
        _rechecksDone = rechecksAsked;
    }

    public void Start()
    {
        // A background thread, so that a bus stuck in the kernel cannot keep the process from exiting.
        _thread = new Thread(Run, StackBytes) { IsBackground = true, Name = name };
        _thread.Start();
    }

    public void Wake() => _wake.Set();

    public void Recheck()
    {
        Interlocked.Increment(ref _rechecksAsked);
        Wake();
    }

    /// <summary>Polls every device one last time, and lets go of the bus.</summary>
    public void Dispose()
    {
        _isStopping = true;
        Recheck();
        if (_thread is null)
            Finish();
        else
            _thread.Join(LongestWaitToStop);
    }

    private void Run()
    {
        while (!_isStopping)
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
        foreach (IPolledDevice device in devices)
            device.Dispose();
        connection.Dispose();
    }
}

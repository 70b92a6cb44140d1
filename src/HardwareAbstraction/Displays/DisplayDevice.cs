using Kerbside.Domain.Bays;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Polling;

namespace Kerbside.Hardware.Displays;

/// <summary>One display, kept alive. Noise garbles a display without any error, so it is set up afresh on a timer.</summary>
internal sealed class DisplayDevice(DisplayDescriptor display, BusAccess bus, TimeSpan refreshEvery, TimeProvider time)
    : SupervisedDevice<IDisplayDriver>(display.DescribeChip(), display.Remedies, time)
{
    private volatile DisplayFrame _frame = DisplayFrame.OutOfService;
    private TimeSpan _refreshAt;

    /// <summary>Sets what the next poll draws. Any thread may call this.</summary>
    public void Show(DisplayFrame frame) => _frame = frame;

    public override void Poll(TimeSpan now)
    {
        if (now >= _refreshAt)
        {
            DropDriver();
            _refreshAt = now + refreshEvery;
        }

        // One failed write can shift every later nibble, so a driver that failed once is not trusted again.
        int errorsBefore = Errors;
        base.Poll(now);
        if (Errors != errorsBefore)
            DropDriver();
    }

    public override void Recheck()
    {
        base.Recheck();
        _refreshAt = TimeSpan.Zero;
    }

    protected override IDisplayDriver SetUpDriver() => display.SetUpDriver(bus.OpenI2c(display.Place));

    protected override void Use(IDisplayDriver driver, TimeSpan now) => driver.Show(_frame, now);
}

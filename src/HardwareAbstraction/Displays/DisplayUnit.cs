using Kerbside.Domain.Bays;
using Kerbside.Hardware.Buses;
using Kerbside.Hardware.Tending;
using Kerbside.Hardware.Wiring;

namespace Kerbside.Hardware.Displays;

/// <summary>The driver of a display. Constructing it sets the display up from any state.</summary>
internal interface IDisplay : IDisposable
{
    /// <summary>Sends whatever differs from the last time.</summary>
    void Show(DisplayFrame frame, TimeSpan now);
}

/// <summary>One display, kept alive. Noise garbles a display without any error, so it is set up afresh on a timer.</summary>
internal sealed class DisplayUnit(
    DisplayWiring wiring,
    SharedBus bus,
    TimeSpan refreshEvery,
    Func<DisplayFrame> frame,
    TimeProvider time
) : Tended<IDisplay>(wiring.Part, wiring.Place.ToString(), () => SetUp(wiring, bus), time)
{
    private TimeSpan _refreshAt;

    public override void Tend(TimeSpan now)
    {
        if (now >= _refreshAt)
        {
            DropDriver();
            _refreshAt = now + refreshEvery;
        }

        // One failed write can shift every later nibble, so a display that failed once is not trusted again.
        int errorsBefore = Errors;
        base.Tend(now);
        if (Errors != errorsBefore)
            DropDriver();
    }

    public override void Recheck()
    {
        base.Recheck();
        _refreshAt = TimeSpan.Zero;
    }

    protected override void Use(IDisplay driver, TimeSpan now) => driver.Show(frame(), now);

    private static IDisplay SetUp(DisplayWiring wiring, SharedBus bus) =>
        wiring.Kind switch
        {
            DisplayKind.Ht16k33 => new SevenSegmentDisplay(bus.Open(wiring.Place), wiring.Bay!),
            DisplayKind.Ssd1306 => new OledDisplay(bus.Open(wiring.Place), wiring),
            _ => new LcdDisplay(bus.Open(wiring.Place), wiring),
        };
}

using Kerbside.Controller.Computers;
using Kerbside.Controller.Configuration;
using Kerbside.Tests.CabinetRigs;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Daemons;

public sealed class ComputerTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void The_clock_counts_as_set_within_five_seconds_of_timesyncd_saying_so_and_from_then_on()
    {
        var clock = new ManualClock();
        Settings settings = LiveCabinet.SettingsOf(Towns.Street(), "a");
        var computer = new LinuxComputer(settings, clock) { SynchronisedFlag = _scratch["synchronized"] };
        Assert.False(computer.IsClockSynchronised());

        _scratch.Write("synchronized", "");
        clock.Elapsed += TimeSpan.FromSeconds(5);
        Assert.True(computer.IsClockSynchronised());

        File.Delete(_scratch["synchronized"]);
        clock.Elapsed += TimeSpan.FromSeconds(5);
        Assert.True(computer.IsClockSynchronised());
    }

    public void Dispose() => _scratch.Dispose();
}

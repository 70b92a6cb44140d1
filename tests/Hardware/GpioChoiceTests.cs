using System.Device.Gpio;
using Kerbside.Hardware.Buses;

namespace Kerbside.Tests.Hardware;

public class GpioChoiceTests
{
    private static readonly GpioLibrary NotInstalled = LibraryThatThrows(new DllNotFoundException());

    [Theory]
    [InlineData("pinctrl-rp1 gpio-brcmstb", null, 0)]
    [InlineData("gpio-brcmstb a b c pinctrl-rp1", null, 4)]
    [InlineData("raspberrypi-exp-gpio pinctrl-bcm2711", null, 1)]
    [InlineData("pinctrl-bcm2835 brcmvirt-gpio", null, 0)]
    [InlineData("some-other-board", null, 0)]
    [InlineData("bank-a bank-b", "bank-b", 1)]
    [InlineData("pinctrl-rp1 bank-b", "gpiochip1", 1)]
    public void The_header_is_found_by_its_label_with_whichever_library_there_is(string labels, string? wanted, int chip)
    {
        var choice = GpioChoice.Make([NotInstalled, LibraryWithChips(labels)], wanted);
        Assert.Equal(chip, choice.Chip.Id);
    }

    [Fact]
    public void Where_it_cannot_be_found_the_error_says_what_to_do()
    {
        Assert.Contains("set gpio_chip to one of gpiochip0 (bank-a", ComplaintOf(LibraryWithChips("bank-a bank-b")));
        Assert.Contains("install libgpiod", ComplaintOf(NotInstalled));
        Assert.Contains("group gpio", ComplaintOf(LibraryThatThrows(new UnauthorizedAccessException())));
    }

    private static string ComplaintOf(GpioLibrary library) =>
        Assert.Throws<IOException>(() => GpioChoice.Make([library], wanted: null)).Message;

    private static GpioLibrary LibraryThatThrows(Exception error) => new("broken", () => throw error, NeverOpen);

    private static GpioLibrary LibraryWithChips(string labels)
    {
        GpioChipInfo[] chips = [.. labels.Split(' ').Select((label, id) => new GpioChipInfo(id, $"gpiochip{id}", label, 54))];
        return new GpioLibrary("present", () => chips, NeverOpen);
    }

    private static GpioDriver NeverOpen(int chip) => throw new InvalidOperationException($"Choosing must not open chip {chip}.");
}

using System.Device.Gpio;
using Kerbside.Hardware.Buses;

namespace Kerbside.Tests.Hardware;

public class GpioChoiceTests
{
    private static readonly GpioLibrary Missing = new("absent", () => throw new DllNotFoundException(), _ => null!);

    [Theory]
    [InlineData("pinctrl-rp1 gpio-brcmstb", null, 0)]
    [InlineData("gpio-brcmstb a b c pinctrl-rp1", null, 4)]
    [InlineData("raspberrypi-exp-gpio pinctrl-bcm2711", null, 1)]
    [InlineData("pinctrl-bcm2835 brcmvirt-gpio", null, 0)]
    [InlineData("some-other-board", null, 0)]
    [InlineData("bank-a bank-b", "bank-b", 1)]
    [InlineData("pinctrl-rp1 bank-b", "gpiochip1", 1)]
    public void The_header_is_found_by_its_label_with_whichever_library_there_is(string labels, string? wanted, int chip) =>
        Assert.Equal(chip, GpioChoice.Make([Missing, With(labels)], wanted).Chip.Id);

    [Fact]
    public void Where_it_cannot_be_found_the_error_says_what_to_do()
    {
        Assert.Contains("set gpio_chip to one of gpiochip0 (bank-a", Complaint(With("bank-a bank-b")));
        Assert.Contains("install libgpiod", Complaint(Missing));
        Assert.Contains("group gpio", Complaint(Missing with { ListChips = () => throw new UnauthorizedAccessException() }));

        static string Complaint(GpioLibrary library) =>
            Assert.Throws<IOException>(() => GpioChoice.Make([library], null)).Message;
    }

    private static GpioLibrary With(string labels) =>
        new(
            "present",
            () => [.. labels.Split(' ').Select((label, i) => new GpioChipInfo(i, $"gpiochip{i}", label, 54))],
            _ => null!
        );
}

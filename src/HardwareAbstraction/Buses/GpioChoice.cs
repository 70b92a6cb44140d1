using System.Device.Gpio;

namespace Kerbside.Hardware.Buses;

/// <summary>
/// The library and chip that serve the board's header. The default choice of System.Device.Gpio goes by revision code,
/// and fails on some Pi 5s and wherever only libgpiod 2 is installed.
/// </summary>
internal sealed record GpioChoice(GpioLibrary Library, GpioChipInfo Chip)
{
    // Pi 5 and CM5; Pi 4, 400 and CM4; Pi 3, Zero 2 and CM3.
    private static readonly string[] HeaderLabels = ["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];

    /// <param name="libraries">In order of preference.</param>
    /// <param name="wanted">A chip's label, name or number, or null to find the header.</param>
    /// <exception cref="IOException">There is no such chip, or no way to tell which is meant.</exception>
    public static GpioChoice Make(IEnumerable<GpioLibrary> libraries, string? wanted)
    {
        foreach (GpioLibrary library in libraries)
        {
            IList<GpioChipInfo>? chips = ListChipsIfInstalled(library);
            if (chips is null)
                continue;
            if (chips.Count == 0)
            {
                throw new IOException(
                    "no GPIO chip can be opened. Does /dev/gpiochip0 exist, and is this user in the group gpio?"
                );
            }

            GpioChipInfo chip = wanted is null ? FindHeader(chips) : FindNamed(chips, wanted);
            return new GpioChoice(library, chip);
        }

        throw new IOException("libgpiod is not installed: install libgpiod3 or libgpiod2");
    }

    public override string ToString() => $"{Describe(Chip)} through {Library.Name}";

    private static IList<GpioChipInfo>? ListChipsIfInstalled(GpioLibrary library)
    {
        try
        {
            return library.ListChips();
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException or PlatformNotSupportedException)
        {
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"cannot open /dev/gpiochip*: {error.Message}. Is this user in the group gpio?", error);
        }
    }

    private static GpioChipInfo FindHeader(IList<GpioChipInfo> chips)
    {
        foreach (GpioChipInfo chip in chips)
        {
            if (HeaderLabels.Contains(chip.Label))
                return chip;
        }

        if (chips.Count == 1)
            return chips[0];
        throw AskToChoose("cannot tell which GPIO chip is the header", chips);
    }

    private static GpioChipInfo FindNamed(IList<GpioChipInfo> chips, string wanted)
    {
        foreach (GpioChipInfo chip in chips)
        {
            if (wanted == chip.Label || wanted == chip.Name || wanted == $"{chip.Id}")
                return chip;
        }

        throw AskToChoose($"there is no GPIO chip '{wanted}'", chips);
    }

    private static IOException AskToChoose(string problem, IList<GpioChipInfo> chips)
    {
        string choices = string.Join(", ", chips.Select(Describe));
        return new IOException($"{problem}: set gpio_chip to one of {choices}");
    }

    private static string Describe(GpioChipInfo chip) => $"{chip.Name} ({chip.Label}, {chip.NumLines} lines)";
}

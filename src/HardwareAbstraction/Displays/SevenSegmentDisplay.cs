using System.Device.I2c;
using Iot.Device.Display;
using Kerbside.Domain.Bays;

namespace Kerbside.Hardware.Displays;

/// <summary>Four digits on an HT16K33, beside one bay: its price while it is free, and dark while it is taken.</summary>
internal sealed class SevenSegmentDisplay(I2cDevice device, string bay) : IDisplay
{
    private const byte DecimalPoint = 0x80;
    private const int Digits = 4;

    private readonly Large4Digit7SegmentDisplay _chip = new(device) { Brightness = 12 };
    private (DisplayFrame? Frame, bool IsDark) _shown;

    public void Show(DisplayFrame frame, TimeSpan now)
    {
        bool isDark = frame.IsDark(now);
        if (ReferenceEquals(_shown.Frame, frame) && _shown.IsDark == isDark)
            return;

        // The binding's own text methods spend a digit on the point, and send nothing for an empty string.
        List<byte> segments = [];
        foreach (char character in isDark ? "" : TextOf(frame))
        {
            if (character == '.')
                segments[^1] |= DecimalPoint;
            else
                segments.Add((byte)FontHelper.GetCharacter(character));
        }

        _chip.Write([.. new byte[Digits - segments.Count], .. segments]);
        _shown = (frame, isDark);
    }

    public void Dispose() => _chip.Dispose();

    private string TextOf(DisplayFrame frame)
    {
        PostedBay posted = frame.Bays.FirstOrDefault(candidate => candidate.Id == bay);
        if (frame.Flashing)
            return "8888";
        if (posted.MinorUnits is not { } price || (posted.State == BayState.Taken && frame.JustParked != bay))
            return posted.State == BayState.Taken ? "" : "----";

        // Zeros after the point may go, but a price that still does not fit is never shown wrong.
        string text = frame.Currency.Digits(price);
        while (text.Count(char.IsDigit) > Digits && text.Contains('.') && text[^1] == '0')
            text = text[..^1];
        return text.Count(char.IsDigit) > Digits ? "----" : text.TrimEnd('.');
    }
}

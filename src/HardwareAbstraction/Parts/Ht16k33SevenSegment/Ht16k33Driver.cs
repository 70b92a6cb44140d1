using System.Device.I2c;
using Iot.Device.Display;
using Kerbside.Domain.Bays;
using Kerbside.Hardware.Displays;

namespace Kerbside.Hardware.Parts.Ht16k33SevenSegment;

/// <summary>Puts one bay's price on four seven-segment digits. A price that does not fit is never shown wrong.</summary>
internal sealed class Ht16k33Driver(I2cDevice device, string bay) : IDisplayDriver
{
    public const int Digits = 4;

    private const byte DecimalPoint = 0x80;
    private const string AllLit = "8888";
    private const string NoPrice = "----";
    private const string Blank = "";

    private readonly Large4Digit7SegmentDisplay _chip = new(device) { Brightness = 12 };
    private DisplayFrame? _shownFrame;
    private bool _isDark;

    public void Show(DisplayFrame frame, TimeSpan now)
    {
        bool isDark = frame.IsDark(now);
        if (ReferenceEquals(_shownFrame, frame) && _isDark == isDark)
            return;

        string text = isDark ? Blank : TextOf(frame);
        _chip.Write(SegmentsOf(text));
        _shownFrame = frame;
        _isDark = isDark;
    }

    public void Dispose() => _chip.Dispose();

    // The binding's own text methods spend a digit on the point, and send nothing for an empty string.
    private static byte[] SegmentsOf(string text)
    {
        List<byte> segments = [];
        foreach (char character in text)
        {
            if (character == '.')
                segments[^1] += DecimalPoint;
            else
                segments.Add((byte)FontHelper.GetCharacter(character));
        }

        byte[] leadingBlanks = new byte[Digits - segments.Count];
        return [.. leadingBlanks, .. segments];
    }

    private static bool Fits(string price) => price.Count(char.IsDigit) <= Digits;

    /// <summary>Zeros after the point may go.</summary>
    private static string FitPrice(string price)
    {
        while (!Fits(price) && price.Contains('.') && price.EndsWith('0'))
            price = price[..^1];
        return Fits(price) ? price.TrimEnd('.') : NoPrice;
    }

    private string TextOf(DisplayFrame frame)
    {
        if (frame.Flashing)
            return AllLit;

        PostedBay posted = frame.Bays.FirstOrDefault(candidate => candidate.Id == bay);
        bool isTaken = posted.State == BayState.Taken;
        if (posted.MinorUnits is not { } price)
            return isTaken ? Blank : NoPrice;
        if (isTaken && frame.JustParked != bay)
            return Blank;
        return FitPrice(frame.Currency.Digits(price));
    }
}

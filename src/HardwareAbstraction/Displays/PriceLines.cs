using Kerbside.Domain.Bays;

namespace Kerbside.Hardware.Displays;

/// <summary>
/// Fits a cabinet's prices to short lines. Bays are in the order of their numbers, neighbours at one price share a line
/// ("101-108 $2.15"), and taken bays need none.
/// </summary>
internal sealed class PriceLines(DisplayFrame frame, int columns)
{
    private const int SortedDigits = 20;

    /// <summary>The line that tells a driver who has just parked the locked rate, or no line.</summary>
    public List<string> Heading()
    {
        foreach (PostedBay bay in frame.Bays)
        {
            if (bay.Id != frame.JustParked || bay.MinorUnits is null)
                continue;
            string price = frame.Currency.Format(bay.MinorUnits.Value);
            string inWords = $"pays {price}";
            string value = Fits(bay.Id, inWords) ? inWords : price;
            return [Line(bay.Id, value)];
        }

        return [];
    }

    /// <summary>At least one line.</summary>
    public List<string> Body()
    {
        if (frame.Bays.Count == 0)
            return ["Not in service"];

        IEnumerable<PostedBay> notTaken = frame.Bays.Where(bay => bay.State != BayState.Taken);
        PostedBay[] bays = [.. notTaken.OrderBy(bay => SortKey(bay.Id), StringComparer.Ordinal)];
        if (bays.Length == 0)
            return ["No free bays"];

        List<string> lines = [];
        int first = 0;
        while (first < bays.Length)
        {
            string value = ValueOf(bays[first]);
            int last = LastOnSameLine(bays, first, value);
            string label = first == last ? bays[first].Id : RangeLabel(bays[first].Id, bays[last].Id);
            lines.Add(Line(label, value));
            first = last + 1;
        }

        return lines;
    }

    /// <summary>
    /// Orders bay 9 before bay 10, by padding the number that an id starts with, or else the one that it ends with.
    /// </summary>
    private static string SortKey(string id)
    {
        int firstNonDigit = id.AsSpan().IndexOfAnyExceptInRange('0', '9');
        if (firstNonDigit > 0)
            return id[..firstNonDigit].PadLeft(SortedDigits, '0') + id[firstNonDigit..];

        int numberStart = id.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
        return id[..numberStart] + id[numberStart..].PadLeft(SortedDigits, '0');
    }

    private static string RangeLabel(string first, string last)
    {
        bool hasHyphen = first.Contains('-') || last.Contains('-');
        return hasHyphen ? $"{first}>{last}" : $"{first}-{last}";
    }

    private static char Drawable(char character) => DotMatrixFont.IsOnEveryDisplay(character) ? character : '?';

    private int LastOnSameLine(PostedBay[] bays, int first, string value)
    {
        for (int next = first + 1; next < bays.Length; next++)
        {
            if (ValueOf(bays[next]) != value || !Fits(RangeLabel(bays[first].Id, bays[next].Id), value))
                return next - 1;
        }

        return bays.Length - 1;
    }

    private string ValueOf(PostedBay bay) =>
        bay.State switch
        {
            BayState.Free => frame.Currency.Format(bay.MinorUnits!.Value),
            BayState.Closed => "closed",
            BayState.Unknown or BayState.Taken => "--",
        };

    private bool Fits(string label, string value) => label.Length + 1 + value.Length <= columns;

    /// <summary>The value is never cut. A long id keeps its end, which is where neighbours differ.</summary>
    private string Line(string label, string value)
    {
        int valueColumn = Math.Max(0, columns - value.Length);
        int roomForLabel = Math.Max(0, valueColumn - 1);
        int charactersCut = Math.Max(0, label.Length - roomForLabel);
        string shownLabel = string.Concat(label[charactersCut..].Select(Drawable));
        return shownLabel.PadRight(valueColumn) + value;
    }
}

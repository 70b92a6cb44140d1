using Kerbside.Domain.Bays;

namespace Kerbside.Hardware.Displays;

/// <summary>
/// Fits a cabinet's prices to a few short lines. Bays are in the order of their numbers, neighbours at one price share a
/// line ("101-108 $2.15"), and taken bays need none. What still does not fit is shown a page at a time.
/// </summary>
internal sealed class PricePages
{
    private static readonly TimeSpan PageTime = TimeSpan.FromSeconds(2);

    private readonly int _columns;

    public PricePages(DisplayFrame frame, int columns, int rows)
    {
        (Frame, _columns) = (frame, columns);
        string[] heading =
        [
            .. frame
                .Bays.Where(bay => bay.Id == frame.JustParked && bay.MinorUnits is not null)
                .Select(bay => (bay.Id, Price: frame.Currency.Format(bay.MinorUnits!.Value)))
                .Select(bay => Line(bay.Id, bay.Id.Length + bay.Price.Length + 6 <= columns ? $"pays {bay.Price}" : bay.Price)),
        ];
        Pages =
        [
            .. Lines()
                .DefaultIfEmpty(frame.Bays.Count == 0 ? "Not in service" : "No free bays")
                .Chunk(rows - heading.Length)
                .Select(page => heading.Concat(page).Concat(Enumerable.Repeat("", rows)).Take(rows))
                .Select(page => page.Select(line => line.PadRight(columns)[..columns]).ToArray()),
        ];
    }

    public DisplayFrame Frame { get; }

    public string[][] Pages { get; }

    public string[] At(TimeSpan now) => Pages[(int)(now.Ticks / PageTime.Ticks % Pages.Length)];

    /// <summary>Orders bay 9 before bay 10.</summary>
    private static string SortKey(string id)
    {
        ReadOnlySpan<char> stem = id.AsSpan().TrimEnd("0123456789");
        int start = id.AsSpan().IndexOfAnyExceptInRange('0', '9');
        return start > 0 ? id[..start].PadLeft(20, '0') + id[start..] : $"{stem}{id[stem.Length..].PadLeft(20, '0')}";
    }

    private static string Drawable(string id) => string.Concat(id.Select(c => c is >= ' ' and <= '}' and not '\\' ? c : '?'));

    private IEnumerable<string> Lines()
    {
        PostedBay[] bays =
        [
            .. Frame.Bays.Where(bay => bay.State != BayState.Taken).OrderBy(bay => SortKey(bay.Id), StringComparer.Ordinal),
        ];
        for (int first = 0, last; first < bays.Length; first = last + 1)
        {
            string value = ValueOf(bays[first]);
            last = first;
            while (
                last + 1 < bays.Length
                && ValueOf(bays[last + 1]) == value
                && Fits(Range(bays[first].Id, bays[last + 1].Id), value)
            )
            {
                last++;
            }

            yield return Line(first == last ? bays[first].Id : Range(bays[first].Id, bays[last].Id), value);
        }
    }

    private string ValueOf(PostedBay bay) =>
        bay.State switch
        {
            BayState.Free => Frame.Currency.Format(bay.MinorUnits!.Value),
            BayState.Closed => "closed",
            _ => "--",
        };

    private static string Range(string first, string last) =>
        first + (first.Contains('-') || last.Contains('-') ? '>' : '-') + last;

    private bool Fits(string label, string value) => label.Length + 1 + value.Length <= _columns;

    /// <summary>The value is never cut. A long id keeps its end, which is where neighbours differ.</summary>
    private string Line(string label, string value)
    {
        int room = Math.Max(0, _columns - value.Length - 1);
        return Drawable(label[Math.Max(0, label.Length - room)..]).PadRight(Math.Max(0, _columns - value.Length)) + value;
    }
}

namespace Kerbside.Workbench.Rates;

/// <summary>The mean of some figure for each cabinet in each band. Both are given by index.</summary>
internal sealed class BandMeans
{
    private readonly Dictionary<(int Cabinet, int Band), (double Sum, long Count)> _totals = [];

    public void Add(int cabinet, int band, double value)
    {
        (double sum, long count) = _totals.GetValueOrDefault((cabinet, band));
        _totals[(cabinet, band)] = (sum + value, count + 1);
    }

    /// <summary>Null if the record says nothing of it.</summary>
    public double? Of(int cabinet, int band) =>
        _totals.TryGetValue((cabinet, band), out (double Sum, long Count) total) ? total.Sum / total.Count : null;
}

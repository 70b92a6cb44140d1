namespace Kerbside.Pricing.Prices;

/// <summary>
/// The slow half of the demand rate, for the bays of one owner: each bay's gap, averaged over about three hours. Only the owner
/// holds the unrounded values. Every pricer, its own too, is given whole steps, so that all agree.
/// </summary>
public sealed class DemandAverages
{
    /// <summary>The highest average that is published, and that <see cref="Pricer.SetAverage"/> accepts.</summary>
    public const int MaxSteps = 999_999;

    // 1 − exp(−6 min / 3 h).
    internal const double NewestShare = 0.0327838995179941;

    private readonly int[] _bays;
    private readonly double[] _unrounded;

    /// <summary>Starts the averages of these bays at zero.</summary>
    public DemandAverages(IEnumerable<int> bays)
    {
        _bays = [.. bays];
        _unrounded = new double[_bays.Length];
    }

    /// <summary>How often to call <see cref="Sample"/>.</summary>
    public static TimeSpan Period { get; } = TimeSpan.FromMinutes(6);

    /// <summary>Takes one sample of every bay, taken ones too, and gives <paramref name="pricer"/> the new averages.</summary>
    public void Sample(Pricer pricer)
    {
        ArgumentNullException.ThrowIfNull(pricer);
        for (int position = 0; position < _bays.Length; position++)
        {
            int bay = _bays[position];
            _unrounded[position] += (pricer.GapOf(bay) - _unrounded[position]) * NewestShare;
            pricer.SetAverage(bay, StepsAt(position));
        }
    }

    /// <summary>The average of the bay at this position among the owner's, in whole steps, as it is published.</summary>
    public int StepsAt(int position) => (int)Math.Min(MaxSteps, _unrounded[position] + 0.5);

    /// <summary>The same average before rounding, which is what must be kept across a restart.</summary>
    public double UnroundedAt(int position) => _unrounded[position];

    /// <summary>Puts back what <see cref="UnroundedAt"/> gave. A negative value counts as zero. No pricer is told.</summary>
    public void Restore(int position, double unrounded) => _unrounded[position] = Math.Max(0, unrounded);
}

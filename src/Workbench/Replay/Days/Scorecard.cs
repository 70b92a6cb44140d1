namespace Kerbside.Workbench.Replay.Days;

/// <summary>Keeps the time of one day, and adds up what happens in it. Nothing counts until the warm-up is over.</summary>
internal sealed class Scorecard(Day day)
{
    private const double WalkPercentile = 0.95;

    // A day in which no time was measured must not divide by zero.
    private const double LeastHours = 1e-9;

    private readonly TimeSpan _warmUp = day.Demand.WarmUp;
    private readonly List<double> _walks = [];
    private int _turnedAway;
    private double _sumOfPrices;
    private double _fullBlockHours;
    private long _priceChanges;

    public TimeSpan Now { get; private set; }

    private bool IsMeasuring => Now >= _warmUp;

    /// <param name="until">The time to move on to.</param>
    /// <param name="fullBlocks">How many blocks are full in the meantime.</param>
    public void PassTime(TimeSpan until, int fullBlocks)
    {
        TimeSpan measuredFrom = IsMeasuring ? Now : _warmUp;
        if (until > measuredFrom)
            _fullBlockHours += fullBlocks * (until - measuredFrom).TotalHours;
        Now = until;
    }

    public void CountParked(double walkMetres, double price)
    {
        if (!IsMeasuring)
            return;

        _walks.Add(walkMetres);
        _sumOfPrices += price;
    }

    public void CountTurnedAway()
    {
        if (IsMeasuring)
            _turnedAway++;
    }

    /// <summary>A bay that comes on offer or goes off it has not changed its price.</summary>
    public void CountPriceChanges(double[] before, double[] after)
    {
        if (!IsMeasuring)
            return;

        int changes = 0;
        for (int bay = 0; bay < after.Length; bay++)
        {
            // If either price is NaN, so is the difference, and that is not more than zero.
            if (Math.Abs(after[bay] - before[bay]) > 0)
                changes++;
        }

        _priceChanges += changes;
    }

    public Outcome ToOutcome()
    {
        _walks.Sort();
        double totalWalk = _walks.Sum();
        int parked = Math.Max(1, _walks.Count);
        int percentileRank = (int)Math.Ceiling(WalkPercentile * _walks.Count);
        double hours = Math.Max(LeastHours, (Now - _warmUp).TotalHours);
        return new Outcome(
            Motorists: _walks.Count + _turnedAway,
            TurnedAway: _turnedAway,
            MeanWalkMetres: totalWalk / parked,
            P95WalkMetres: _walks.ElementAtOrDefault(percentileRank - 1),
            BlocksFullShare: _fullBlockHours / hours / day.District.Segments.Count,
            MeanPrice: _sumOfPrices / parked,
            ChangesPerBayHour: _priceChanges / hours / day.District.Bays.Count,
            OverOptimum: totalWalk / day.Demand.OptimumMetres
        );
    }
}

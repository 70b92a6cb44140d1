using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Demo;

/// <summary>Drives modelled drivers through a fleet of cabinets, a slice of time at once, and keeps the score.</summary>
internal sealed class DemoRun(District district, Demand demand, DemoFleet fleet, SimulatedClock clock)
{
    private readonly BayChooser _chooser = new(district);
    private readonly PriorityQueue<int, TimeSpan> _departures = new();
    private double _walkedMetres;

    public int Drivers { get; private set; }

    public int TurnedAway { get; private set; }

    public int Parked => _departures.Count;

    public double MeanWalkMetres => _walkedMetres / Math.Max(1, Drivers - TurnedAway);

    public int? LowestPrice { get; private set; }

    public int? HighestPrice { get; private set; }

    public bool Agrees { get; private set; }

    public double[] Posted { get; private set; } = [];

    /// <summary>The next arrival or departure.</summary>
    public TimeSpan NextMove =>
        new(
            Math.Min(
                Drivers < demand.Drivers.Count ? demand.Drivers[Drivers].Arrives.Ticks : long.MaxValue,
                _departures.TryPeek(out _, out TimeSpan departure) ? departure.Ticks : long.MaxValue
            )
        );

    /// <summary>
    /// Drivers who are due choose, by the prices that the cabinets post. Cars that will leave during the next slice go now, so
    /// that its drivers find their bays on offer, and each cabinet publishes once.
    /// </summary>
    public async Task AdvanceAsync(TimeSpan until, TimeSpan slice)
    {
        clock.Advance(until - clock.Elapsed);
        while (_departures.TryPeek(out _, out TimeSpan departure) && departure <= until + slice)
            fleet.Park(_departures.Dequeue(), occupied: false);
        for (; Posted.Length > 0 && Drivers < demand.Drivers.Count && demand.Drivers[Drivers].Arrives <= until; Drivers++)
            Park(demand.Drivers[Drivers]);
        fleet.Sense();
        Agrees = await fleet.AgreeAsync();
        Posted = fleet.Posted();
        foreach (int price in Posted.Where(double.IsFinite).Select(price => (int)price))
            (LowestPrice, HighestPrice) = (Math.Min(price, LowestPrice ?? price), Math.Max(price, HighestPrice ?? price));
    }

    private void Park(Driver driver)
    {
        if (_chooser.Choose(driver, Posted) is not var (bay, metres))
        {
            TurnedAway++;
            return;
        }

        (Posted[bay], _walkedMetres) = (double.NaN, _walkedMetres + metres);
        fleet.Park(bay, occupied: true);
        _departures.Enqueue(bay, driver.Arrives + driver.Stays);
    }
}

using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Drivers;

namespace Kerbside.Workbench.Demos;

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
    public TimeSpan NextMove => new(Math.Min(
        Drivers < demand.Drivers.Count ? demand.Drivers[Drivers].Arrives.Ticks : long.MaxValue,
        _departures.TryPeek(out _, out TimeSpan departure) ? departure.Ticks : long.MaxValue));

    /// <summary>Cars that are due to leave go first. Then those that are due choose, by the prices that the cabinets post.</summary>
    public async Task AdvanceAsync(TimeSpan until)
    {
        clock.Advance(until - clock.Elapsed);
        while (_departures.TryPeek(out int bay, out TimeSpan departure) && departure <= until)
            fleet.Park(_departures.Dequeue(), occupied: false);
        fleet.Sense();
        for (double[] posted = fleet.Posted(); Drivers < demand.Drivers.Count && demand.Drivers[Drivers] is var driver && driver.Arrives <= until; Drivers++)
        {
            if (_chooser.Choose(driver, posted) is not var (bay, metres))
            {
                TurnedAway++;
                continue;
            }

            (posted[bay], _walkedMetres) = (double.NaN, _walkedMetres + metres);
            fleet.Park(bay, occupied: true);
            _departures.Enqueue(bay, driver.Arrives + driver.Stays);
        }

        fleet.Sense();
        Agrees = await fleet.AgreeAsync();
        Posted = fleet.Posted();
        foreach (int price in Posted.Where(double.IsFinite).Select(price => (int)price))
            (LowestPrice, HighestPrice) = (Math.Min(price, LowestPrice ?? price), Math.Max(price, HighestPrice ?? price));
    }
}

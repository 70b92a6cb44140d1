using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Demo;

/// <summary>Drives modelled motorists through a fleet of cabinets, a slice of time at once, and keeps the score.</summary>
internal sealed class DemoRun(DistrictFile file, Demand demand, DemoFleet fleet, SimulatedClock clock)
{
    private const int WalkDecimals = 2;

    private readonly BayChooser _chooser = new(file, demand.Start);
    private readonly PriorityQueue<int, TimeSpan> _departures = new();
    private int _arrived;
    private int _turnedAway;
    private double _walkedMetres;
    private int? _lowestPrice;
    private int? _highestPrice;

    /// <summary>Whether the cabinets agreed at the end of the last slice.</summary>
    public bool Agrees { get; private set; }

    /// <summary>Each bay's price as its own cabinet posts it, or NaN if it is not on offer.</summary>
    public double[] Posted { get; private set; } = [];

    /// <summary>The next arrival or departure.</summary>
    public TimeSpan NextMove => NextArrival < NextDeparture ? NextArrival : NextDeparture;

    private TimeSpan NextArrival => _arrived < demand.Motorists.Count ? demand.Motorists[_arrived].Arrival : TimeSpan.MaxValue;

    private TimeSpan NextDeparture => _departures.TryPeek(out _, out TimeSpan time) ? time : TimeSpan.MaxValue;

    private double MeanWalkMetres => _walkedMetres / Math.Max(1, _arrived - _turnedAway);

    /// <summary>Lets the cabinets meet, and post their first prices. It comes before any slice.</summary>
    public Task StartAsync() => SettleAsync();

    /// <summary>
    /// Motorists who are due choose, by the prices that the cabinets post. Cars that will leave during the next slice go now, so
    /// that its motorists find their bays on offer, and each cabinet publishes once.
    /// </summary>
    public Task AdvanceAsync(TimeSpan until, TimeSpan slice)
    {
        clock.Advance(until - clock.Elapsed);
        while (NextDeparture <= until + slice)
            fleet.Park(_departures.Dequeue(), occupied: false);

        while (NextArrival <= until)
        {
            Arrive(demand.Motorists[_arrived]);
            _arrived++;
        }

        return SettleAsync();
    }

    /// <summary>The score so far, on one line.</summary>
    public string Score()
    {
        string agreement = Agrees ? "agree" : "DISAGREE";
        return $"{_departures.Count}/{file.District.Bays.Count} taken, {Wording.Count(_arrived, "driver")}, "
            + $"mean walk {MeanWalkMetres:F1} m, {Wording.Count(fleet.Count, "cabinet")} {agreement}";
    }

    public DemoSummary Summarise() =>
        new(
            Cabinets: fleet.Count,
            Drivers: _arrived,
            TurnedAway: _turnedAway,
            MeanWalkMetres: Math.Round(MeanWalkMetres, WalkDecimals),
            MinPrice: _lowestPrice,
            MaxPrice: _highestPrice,
            Messages: fleet.MessagesSent,
            Deliveries: fleet.MessagesReceived,
            Agree: Agrees
        );

    private void Arrive(Motorist motorist)
    {
        if (_chooser.Choose(motorist, Posted, file.District.Tariff.MetresPerUnit) is not { } choice)
        {
            _turnedAway++;
            return;
        }

        // The cabinet will not know until the slice ends, but the next motorist can see the car.
        Posted[choice.Bay] = double.NaN;
        _walkedMetres += choice.WalkMetres;
        fleet.Park(choice.Bay, occupied: true);
        _departures.Enqueue(choice.Bay, motorist.Departure);
    }

    private async Task SettleAsync()
    {
        fleet.Sense();
        Agrees = await fleet.AgreeAsync();
        Posted = fleet.Posted();
        foreach (double price in Posted)
        {
            if (double.IsFinite(price))
                WidenPriceRange((int)price);
        }
    }

    private void WidenPriceRange(int price)
    {
        _lowestPrice = Math.Min(price, _lowestPrice ?? price);
        _highestPrice = Math.Max(price, _highestPrice ?? price);
    }
}

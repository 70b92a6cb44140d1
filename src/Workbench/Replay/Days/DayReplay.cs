using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Prices;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Days;

/// <summary>
/// Runs one day's motorists past one price board. It owns the cars that are parked and the order of events. Prices are posted
/// afresh after every event, so no motorist sees a stale one. The day ends with the last arrival.
/// </summary>
internal sealed class DayReplay
{
    /// <summary>After this long with nobody coming or going, every average has settled, and the rest may be skipped.</summary>
    public static readonly TimeSpan LongestLull = TimeSpan.FromDays(2);

    private readonly Day _day;
    private readonly IPriceBoard _board;
    private readonly BayChooser _chooser;
    private readonly SeededRandom _whoIgnoresPrices;
    private readonly FullBlocks _fullBlocks;
    private readonly Scorecard _score;
    private readonly PriorityQueue<int, TimeSpan> _departures = new();
    private double[] _posted;
    private double[] _spareBuffer;
    private TimeSpan _nextTick;

    private DayReplay(Day day, IPriceBoard board)
    {
        _day = day;
        _board = board;
        _chooser = new BayChooser(day.District);
        _fullBlocks = new FullBlocks(day.District);
        _score = new Scorecard(day);

        // The seed itself draws the grove, and these numbers must not repeat those.
        _whoIgnoresPrices = new SeededRandom(day.District.Seed + 1);

        _posted = new double[day.District.Bays.Count];
        _spareBuffer = new double[day.District.Bays.Count];
        Array.Fill(_posted, double.NaN);
    }

    private TimeSpan Now => _score.Now;

    private TimeSpan NextDeparture => _departures.TryPeek(out _, out TimeSpan time) ? time : TimeSpan.MaxValue;

    public static Outcome Run(Day day, IPriceBoard board)
    {
        var replay = new DayReplay(day, board);
        foreach (Motorist motorist in day.Demand.Motorists)
        {
            replay.AdvanceTo(motorist.Arrival);
            replay.Arrive(motorist);
        }

        return replay._score.ToOutcome();
    }

    /// <summary>A car that leaves at the very moment that another arrives has left.</summary>
    private void AdvanceTo(TimeSpan arrival)
    {
        TimeSpan lastMove = Now;
        while (true)
        {
            TimeSpan nextMove = Earlier(NextDeparture, arrival);
            SkipLongLull(lastMove, nextMove);
            _score.PassTime(Earlier(_nextTick, nextMove), _fullBlocks.Count);
            if (Now == _nextTick)
            {
                Tick();
            }
            else if (Now == NextDeparture)
            {
                Depart();
                lastMove = Now;
            }
            else
            {
                break;
            }
        }

        // A band may have begun, or a hold run out, since the last car moved.
        if (_day.District.Tariff.DependsOnTime)
            Post();
    }

    private void SkipLongLull(TimeSpan lastMove, TimeSpan nextMove)
    {
        if (_nextTick - lastMove <= LongestLull || nextMove <= _nextTick)
            return;

        long wholePeriods = nextMove.Ticks / DemandAverages.Period.Ticks;
        _nextTick = TimeSpan.FromTicks(wholePeriods * DemandAverages.Period.Ticks);
    }

    private void Tick()
    {
        _board.Tick(Now);
        _nextTick += DemandAverages.Period;
        Post();
    }

    private void Depart()
    {
        int bay = _departures.Dequeue();
        _board.Leave(bay);
        _fullBlocks.Leave(bay);
        Post();
    }

    private void Arrive(Motorist motorist)
    {
        bool ignoresPrices = _whoIgnoresPrices.NextDouble() < _day.IgnoringShare;
        if (_chooser.Choose(motorist, _posted, ignoresPrices) is not { } choice)
        {
            _score.CountTurnedAway();
            return;
        }

        _score.CountParked(choice.WalkMetres, _posted[choice.Bay]);
        _board.Park(choice.Bay, motorist);
        _fullBlocks.Park(choice.Bay);
        _departures.Enqueue(choice.Bay, motorist.Departure);
        Post();
    }

    private void Post()
    {
        double[] before = _posted;
        _posted = _spareBuffer;
        _spareBuffer = before;

        _board.Post(Now, _posted);
        _score.CountPriceChanges(before, _posted);
    }

    private static TimeSpan Earlier(TimeSpan one, TimeSpan other) => one < other ? one : other;
}

using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>Runs one set of drivers past one price board.</summary>
internal sealed class DayReplay
{
    // After this long with nobody coming or going, every average has settled, and the rest of the lull is skipped.
    private static readonly TimeSpan LongestLull = TimeSpan.FromDays(2);

    private readonly District _district;
    private readonly Demand _demand;
    private readonly IPriceBoard _board;
    private readonly PriorityQueue<int, TimeSpan> _departures = new();
    private readonly int[] _blockOf;
    private readonly int[] _freeInBlock;
    private readonly List<double> _walks = [];
    private double[] _posted;
    private double[] _postedBefore;
    private TimeSpan _now;
    private TimeSpan _tickAt;
    private int _fullBlocks;
    private double _fullBlockHours;
    private long _priceChanges;

    private DayReplay(District district, Demand demand, IPriceBoard board)
    {
        (_district, _demand, _board, _blockOf) = (district, demand, board, new int[district.Bays.Count]);
        (_posted, _postedBefore) = ([.. _blockOf.Select(_ => double.NaN)], new double[_blockOf.Length]);
        _freeInBlock = [.. district.Segments.Select(segment => segment.Bays.Length)];
        foreach ((int block, Segment segment) in district.Segments.Index())
            Array.ForEach([.. segment.Bays], bay => _blockOf[bay] = block);
    }

    /// <param name="district">The streets and bays.</param>
    /// <param name="demand">The drivers.</param>
    /// <param name="board">The prices.</param>
    /// <param name="ignoringShare">The share of drivers who just take the nearest bay. The same seed picks the same ones.</param>
    public static Outcome Run(District district, Demand demand, IPriceBoard board, double ignoringShare = 0) =>
        new DayReplay(district, demand, board).Run(ignoringShare);

    private Outcome Run(double ignoringShare)
    {
        (var chooser, var random) = (new BayChooser(_district), new SeededRandom(_district.Seed + 1));
        (int drivers, double paid) = (0, 0);
        foreach (Driver driver in _demand.Drivers)
        {
            AdvanceTo(driver.Arrives);
            bool isMeasured = _now >= _demand.WarmUp;
            drivers += isMeasured ? 1 : 0;
            if (chooser.Choose(driver, _posted, random.NextDouble() < ignoringShare) is not var (bay, metres))
                continue;
            if (isMeasured)
            {
                _walks.Add(metres);
                paid += _posted[bay];
            }

            _board.Park(bay, driver);
            _departures.Enqueue(bay, _now + driver.Stays);
            _fullBlocks += --_freeInBlock[_blockOf[bay]] == 0 ? 1 : 0;
            Post();
        }

        _walks.Sort();
        (double hours, int parked) = (Math.Max(1e-9, (_now - _demand.WarmUp).TotalHours), Math.Max(1, _walks.Count));
        return new Outcome(
            drivers,
            drivers - _walks.Count,
            _walks.Sum() / parked,
            _walks.ElementAtOrDefault((int)Math.Ceiling(0.95 * _walks.Count) - 1),
            _fullBlockHours / hours / _freeInBlock.Length,
            paid / parked,
            _priceChanges / hours / _posted.Length,
            _walks.Sum() / _demand.OptimumMetres
        );
    }

    /// <summary>A car that leaves at the very moment that another arrives has left.</summary>
    private void AdvanceTo(TimeSpan arrival)
    {
        for (TimeSpan lastMove = _now; ; Post())
        {
            TimeSpan departure = _departures.TryPeek(out _, out TimeSpan next) ? next : TimeSpan.MaxValue;
            TimeSpan move = departure < arrival ? departure : arrival;
            if (_tickAt - lastMove > LongestLull && move > _tickAt)
                _tickAt = new TimeSpan(move.Ticks - (move.Ticks % DemandAverages.Period.Ticks));
            PassTime(_tickAt <= move ? _tickAt : move);
            if (_now == _tickAt)
            {
                _board.Tick(_now);
                _tickAt += DemandAverages.Period;
            }
            else if (_now == departure)
            {
                int bay = _departures.Dequeue();
                _board.Leave(bay);
                _fullBlocks -= _freeInBlock[_blockOf[bay]]++ == 0 ? 1 : 0;
                lastMove = _now;
            }
            else
            {
                break;
            }
        }

        // A band may have begun, or a hold run out, since the last car moved.
        if (_district.Tariff.DependsOnTime)
            Post();
    }

    private void PassTime(TimeSpan until)
    {
        _fullBlockHours += _fullBlocks * Math.Max(0, (until - (_now > _demand.WarmUp ? _now : _demand.WarmUp)).TotalHours);
        _now = until;
    }

    private void Post()
    {
        (_posted, _postedBefore) = (_postedBefore, _posted);
        _board.Post(_now, _posted);
        for (int bay = 0; bay < _posted.Length && _now >= _demand.WarmUp; bay++)
            _priceChanges += Math.Abs(_posted[bay] - _postedBefore[bay]) > 0 ? 1 : 0;
    }
}

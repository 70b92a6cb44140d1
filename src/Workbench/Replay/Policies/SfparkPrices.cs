using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.Replay.Days;

namespace Kerbside.Workbench.Replay.Policies;

/// <summary>
/// SFpark's rule: each block's rate moves by 25 towards an occupancy of 60 to 80%. A block is a cabinet's bays.
/// </summary>
/// <remarks>
/// On a scenario it adjusts every three hours. On a stays file it has three time bands, and adjusts only between rounds of
/// that same file, which flatters it.
/// </remarks>
internal sealed class SfparkPrices : IPriceBoard
{
    private const int TrainingRounds = 12;
    private const int FirstRate = 175;
    private const int HighestRate = 675;
    private const int RateStep = 25;
    private const double TooFullFrom = 0.8;
    private const double TooEmptyBelow = 0.6;
    private const double FarTooEmptyBelow = 0.3;

    private static readonly TimeSpan AdjustEvery = TimeSpan.FromHours(3);

    private readonly Day _day;
    private readonly IReadOnlyList<Segment> _blocks;
    private readonly SfparkBands _bands;
    private readonly Band[] _byBand;
    private readonly bool[] _isTaken;

    private SfparkPrices(Day day)
    {
        _day = day;
        _blocks = day.District.Segments;
        _bands = new SfparkBands(day);
        _byBand = [.. Enumerable.Range(0, SfparkBands.Count).Select(_ => new Band(_blocks.Count))];
        _isTaken = new bool[day.District.Bays.Count];
    }

    public static ReplayPolicy Descriptor { get; } = new(
        "sfpark",
        "San Francisco's rule. Each block's price moves in steps of 25 towards 60 to 80% full, whatever the tariff's base.",
        DependsOnSeed: false,
        CreateBoard: Create
    );

    private bool AdjustsDuringTheDay => !_day.Demand.IsRecorded;

    public void Tick(TimeSpan now)
    {
        bool isTimeToAdjust = now > TimeSpan.Zero && now.Ticks % AdjustEvery.Ticks == 0;
        if (AdjustsDuringTheDay && isTimeToAdjust)
            AdjustRates();
        if (_bands.CountsOccupancyAt(now))
            SampleOccupancy(_byBand[_bands.BandAt(now)]);
    }

    public void Park(TimeSpan now, Parking parking) => _isTaken[parking.Bay] = true;

    public void Leave(TimeSpan now, int bay) => _isTaken[bay] = false;

    public void Post(TimeSpan now, double[] posted)
    {
        District district = _day.District;
        int[] rates = _byBand[_bands.BandAt(now)].Rates;
        bool isPaid = Terms.At(district.Tariff, _day.LocalTime(now)).IsPaid;
        for (int block = 0; block < rates.Length; block++)
        {
            foreach (int bay in _blocks[block].Bays)
            {
                if (_isTaken[bay])
                    posted[bay] = double.NaN;
                else if (isPaid)
                    posted[bay] = district.Bays[bay].FixedRate?.MinorUnits ?? rates[block];
                else
                    posted[bay] = 0;
            }
        }
    }

    private static SfparkPrices Create(Day day)
    {
        var board = new SfparkPrices(day);
        if (!board.AdjustsDuringTheDay)
            board.Train();
        return board;
    }

    private void Train()
    {
        for (int round = 0; round < TrainingRounds; round++)
        {
            DayReplay.Run(_day, this);
            AdjustRates();
            Array.Clear(_isTaken);
        }
    }

    private void SampleOccupancy(Band band)
    {
        band.Samples++;
        for (int block = 0; block < _blocks.Count; block++)
        {
            foreach (int bay in _blocks[block].Bays)
            {
                if (_isTaken[bay])
                    band.TakenBaysSeen[block]++;
            }
        }
    }

    private void AdjustRates()
    {
        foreach (Band band in _byBand)
        {
            if (band.Samples == 0)
                continue;

            for (int block = 0; block < _blocks.Count; block++)
            {
                double occupancy = (double)band.TakenBaysSeen[block] / band.Samples / _blocks[block].Bays.Length;
                band.Rates[block] = Math.Clamp(band.Rates[block] + RateChangeAt(occupancy), 0, HighestRate);
            }

            band.Samples = 0;
            Array.Clear(band.TakenBaysSeen);
        }
    }

    private int RateChangeAt(double occupancy)
    {
        if (occupancy >= TooFullFrom)
            return RateStep;
        if (occupancy >= TooEmptyBelow)
            return 0;
        if (occupancy < FarTooEmptyBelow && AdjustsDuringTheDay)
            return -2 * RateStep;
        return -RateStep;
    }

    /// <summary>One time band's rates, and what has been seen in it since they were last adjusted. Both are by block.</summary>
    private sealed class Band(int blockCount)
    {
        public int[] Rates { get; } = [.. Enumerable.Repeat(FirstRate, blockCount)];

        public long[] TakenBaysSeen { get; } = new long[blockCount];

        public int Samples { get; set; }
    }
}

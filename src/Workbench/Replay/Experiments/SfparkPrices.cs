using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>SFpark's rule: each block's rate moves by 25 towards an occupancy of 60 to 80%. A block is a cabinet's bays.</summary>
/// <remarks>
/// On a scenario it adjusts every three hours. On a stays file it has three time bands, and adjusts only between rounds of
/// that same file, which flatters it.
/// </remarks>
internal sealed class SfparkPrices : IPriceBoard
{
    public const int TrainingRounds = 12;

    private const int FirstRate = 175;
    private const int HighestRate = 675;
    private static readonly TimeSpan AdjustEvery = TimeSpan.FromHours(3);

    private readonly DistrictFile _file;
    private readonly Demand _demand;
    private readonly bool _hasBands;
    private readonly bool[] _taken;
    private readonly int[,] _rates;
    private readonly long[,] _takenSamples;
    private readonly int[] _samples = new int[3];
    private readonly TimeSpan _opens;
    private readonly TimeSpan _closes;

    public SfparkPrices(DistrictFile file, Demand demand, bool hasBands)
    {
        (_file, _demand, _hasBands, int blocks) = (file, demand, hasBands, file.District.Segments.Count);
        (_taken, _rates, _takenSamples) = (new bool[file.District.Bays.Count], new int[3, blocks], new long[3, blocks]);
        for (int i = 0; i < 3 * blocks; i++)
            _rates[i % 3, i / 3] = FirstRate;

        // The empty night, and the empty hours after the record ends, must not count as low demand.
        _opens = demand.Drivers.Select(driver => TimeOfDay(driver.Arrives)).Order().ElementAtOrDefault(demand.Drivers.Count / 50);
        _closes = new TimeSpan(18, 30, 0);
    }

    public void Tick(TimeSpan now)
    {
        if (!_hasBands && now > TimeSpan.Zero && now.Ticks % AdjustEvery.Ticks == 0)
            Adjust();
        if (_hasBands && (TimeOfDay(now) < _opens || TimeOfDay(now) >= _closes))
            return;
        int band = BandAt(now);
        _samples[band]++;
        foreach ((int block, Segment segment) in _file.District.Segments.Index())
            _takenSamples[band, block] += segment.Bays.Count(bay => _taken[bay]);
    }

    public void Park(int bay, Driver driver) => _taken[bay] = true;

    public void Leave(int bay) => _taken[bay] = false;

    public void Post(TimeSpan now, double[] posted)
    {
        (District district, int band) = (_file.District, BandAt(now));
        bool isPaid = Terms.At(district.Tariff, _file.LocalTime(_demand.Start + now)).IsPaid;
        for (int block = 0; block < district.Segments.Count; block++)
        {
            foreach (int bay in district.Segments[block].Bays)
            {
                posted[bay] =
                    _taken[bay] ? double.NaN
                    : !isPaid ? 0
                    : district.Bays[bay].FixedRate?.MinorUnits ?? _rates[band, block];
            }
        }
    }

    /// <summary>Adjusts the rates, and empties the streets for another round.</summary>
    public void EndRound()
    {
        Adjust();
        Array.Clear(_taken);
    }

    private void Adjust()
    {
        for (int band = 0; band < _samples.Length; band++)
        {
            for (int block = 0; block < _rates.GetLength(1) && _samples[band] > 0; block++)
            {
                double full = (double)_takenSamples[band, block] / _samples[band] / _file.District.Segments[block].Bays.Length;
                int change =
                    full >= 0.8 ? 25
                    : full >= 0.6 ? 0
                    : full < 0.3 && !_hasBands ? -50
                    : -25;
                _rates[band, block] = Math.Clamp(_rates[band, block] + change, 0, HighestRate);
            }
        }

        Array.Clear(_samples);
        Array.Clear(_takenSamples);
    }

    private TimeSpan TimeOfDay(TimeSpan now) =>
        (
            _file.District.Tariff.TimeZone is null
                ? (_demand.Start + now).DateTime
                : _file.LocalTime(_demand.Start + now)
        ).TimeOfDay;

    private int BandAt(TimeSpan now) =>
        !_hasBands
            ? 0
            : TimeOfDay(now).Hours switch
            {
                < 12 => 0,
                < 15 => 1,
                _ => 2,
            };
}

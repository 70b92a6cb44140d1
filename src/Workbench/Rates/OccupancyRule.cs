namespace Kerbside.Workbench.Rates;

/// <summary>San Francisco's rule: a step up for a block that was 80% full or more, and a step down for one under 60%.</summary>
internal sealed class OccupancyRule(StreetRecord record, int step) : IRateRule
{
    private const int TooFullFromPercent = 80;
    private const int TooEmptyBelowPercent = 60;

    // A block that is exactly on a threshold must not fall short of it by a rounding error.
    private const int PercentDecimals = 6;

    private static readonly TimeSpan SampleEvery = TimeSpan.FromMinutes(1);

    private readonly BandMeans _percents = MeasurePercents(record);

    public double? Wanted(int cabinet, int band, int inForce, int districtBase)
    {
        if (_percents.Of(cabinet, band) is not { } percent)
            return null;

        return Math.Round(percent, PercentDecimals) switch
        {
            >= TooFullFromPercent => inForce + step,
            < TooEmptyBelowPercent => inForce - step,
            _ => inForce,
        };
    }

    private static BandMeans MeasurePercents(StreetRecord record)
    {
        var percents = new BandMeans();
        var moves = new Queue<CarMove>(record.Moves.Where(move => record.District.Bays[move.Bay].FixedRate is null));
        int[] cars = new int[record.PricedBays.Length];
        foreach (RecordedDay day in record.Days)
        {
            int[] recorded = record.CabinetsRecordedOn(day);
            for (TimeSpan time = day.From; time < day.To; time += SampleEvery)
            {
                while (moves.TryPeek(out CarMove move) && move.At <= time)
                    cars[record.CabinetOfBay[move.Bay]] += moves.Dequeue().IsArrival ? 1 : -1;
                if (record.BandAt(time) is { } band)
                    Sample(recorded, band);
            }
        }

        return percents;

        void Sample(int[] cabinets, int band)
        {
            foreach (int cabinet in cabinets)
                percents.Add(cabinet, band, 100.0 * cars[cabinet] / record.PricedBays[cabinet].Length);
        }
    }
}

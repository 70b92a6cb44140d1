using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Saved;
using Kerbside.Pricing.Counts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Pricing.Prices;

namespace Kerbside.CabinetMachine.Streets;

/// <summary>
/// What a cabinet has learned of the demand for its bays: their averages, and its counts of cars. It keeps both under every
/// policy, so that a district which changes its policy does not start cold.
/// </summary>
internal sealed class OwnDemand
{
    private readonly bool _publishesCounts;
    private readonly Rate _step;
    private TimeSpan _sampleAt;
    private StaySums? _savedSums;

    private OwnDemand(District district, Segment segment, StaySums? sums, TimeSpan sampleAt)
    {
        Averages = new DemandAverages(segment.Bays);
        Counter = new StayCounter(district, segment, sums);
        _publishesCounts = PolicyList.Of(district.Pricing.Policy).UsesCounts;
        _step = district.Tariff.Step;
        _sampleAt = sampleAt;
        _savedSums = Counter.Sums;
    }

    public DemandAverages Averages { get; }

    public StayCounter Counter { get; }

    /// <summary>Null under a policy that has no use for them, since every peer would pay for their bytes.</summary>
    public StayCounts? PublishedCounts => _publishesCounts ? Counter.Published : null;

    /// <summary>The averages are saved with the bays, and start at zero here.</summary>
    public static OwnDemand Start(District district, Segment segment, Records saved, Moment now) =>
        new(district, segment, saved.Get(FactKeys.Counts), now.Monotonic + DemandAverages.Period);

    /// <summary>The same counts under another district file. The averages start at zero.</summary>
    public OwnDemand Under(District district, Segment segment)
    {
        double newStepsInOld = (double)_step.MinorUnits / district.Tariff.Step.MinorUnits;
        StaySums sums = Counter.Sums with
        {
            SurchargeSteps = Counter.Sums.SurchargeSteps * newStepsInOld,
            NewSurchargeSteps = Counter.Sums.NewSurchargeSteps * newStepsInOld,
        };
        return new OwnDemand(district, segment, sums, _sampleAt) { _savedSums = _savedSums };
    }

    public void NoteUnsaved() => _savedSums = null;

    /// <summary>True if a sample was due.</summary>
    public bool SampleIfDue(Pricer pricer, Moment now)
    {
        if (now.Monotonic < _sampleAt)
            return false;

        Averages.Sample(pricer);
        Counter.Sample();
        _sampleAt = now.Monotonic + DemandAverages.Period;
        return true;
    }

    /// <summary>The sums change only along with a stay or the averages, so they never cause a write of their own.</summary>
    public void SaveIfChanged(Records records)
    {
        if (Counter.Sums != _savedSums)
            records.Put(FactKeys.Counts, Counter.Sums);
        _savedSums = Counter.Sums;
    }
}

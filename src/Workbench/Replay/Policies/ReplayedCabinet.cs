using Kerbside.Pricing.Prices;

namespace Kerbside.Workbench.Replay.Policies;

/// <summary>One cabinet's averages and counts. They reach the pricer only when a real one's would reach its peers.</summary>
/// <param name="pricer">The whole district's.</param>
/// <param name="index">Among the district's segments.</param>
internal sealed class ReplayedCabinet(Pricer pricer, int index)
{
    private readonly DemandAverages _averages = new(pricer.District.Segments[index].Bays);
    private readonly int[] _publishedAverages = new int[pricer.District.Segments[index].Bays.Length];

    public StayCounter Counter { get; } = new(pricer.District, pricer.District.Segments[index]);

    public void Sample(TimeSpan now)
    {
        _averages.Sample(pricer);
        Counter.Sample();

        bool haveAveragesChanged = false;
        for (int position = 0; position < _publishedAverages.Length; position++)
        {
            if (_publishedAverages[position] != _averages.StepsAt(position))
                haveAveragesChanged = true;
            _publishedAverages[position] = _averages.StepsAt(position);
        }

        Publish(haveAveragesChanged, now);
    }

    public void Publish(bool haveBaysChanged, TimeSpan now)
    {
        Counter.Publish(haveBaysChanged, now);
        pricer.SetCounts(index, Counter.Published);
    }
}

using System.Text;
using Kerbside.Domain.Bays;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Pricing.Prices;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;

namespace Kerbside.Benchmarks;

/// <summary>
/// Publishes for one cabinet of a recorded day, as a real one would: at each change, and ten minutes after the last.
/// </summary>
internal sealed class RecordedPeer
{
    private readonly DistrictState _district;
    private readonly int _index;
    private readonly Segment _segment;
    private readonly uint _epoch;
    private readonly Topics _topics;
    private readonly bool _publishesCounts;
    private readonly DemandAverages _averages;
    private readonly StayCounter _counter;
    private readonly HashSet<int> _takenBays = [];
    private bool _areCodesStale = true;
    private StateMessage? _published;
    private TimeSpan _publishedAt;

    /// <param name="district">Its pricer is shared by all the peers.</param>
    /// <param name="index">The cabinet's place among the segments.</param>
    /// <param name="epoch">Of its states.</param>
    public RecordedPeer(DistrictState district, int index, uint epoch)
    {
        District town = district.File.District;
        _district = district;
        _index = index;
        _segment = town.Segments[index];
        _epoch = epoch;
        _topics = new Topics(town.Id);
        _publishesCounts = PolicyList.Of(town.Pricing.Policy).UsesCounts;
        _averages = new DemandAverages(_segment.Bays);
        _counter = new StayCounter(town, _segment);
    }

    public string Cabinet => _segment.Cabinet;

    public void Move(BayMove move)
    {
        if (move.IsTaken)
        {
            _takenBays.Add(move.Bay);
            _counter.Arrive(move.Bay, _district.Pricer.StepsOf(move.Bay) ?? 0);
        }
        else
        {
            _takenBays.Remove(move.Bay);
            _counter.Depart(move.Bay);
        }

        _district.Pricer.SetTaken(move.Bay, move.IsTaken);
        _areCodesStale = true;
    }

    public void Sample()
    {
        _averages.Sample(_district.Pricer);
        _counter.Sample();
        _areCodesStale = true;
    }

    /// <summary>The messages that are due.</summary>
    public Message[] Publish(TimeSpan now)
    {
        SegmentState state = StateAt(now);
        if (_published?.Segment == state && now - _publishedAt < StayCounter.RepeatEvery)
            return [];

        var version = new StateVersion(_epoch, (_published?.Version.Sequence ?? 0) + 1);
        string roster = _district[Cabinet].Roster;
        _published = new StateMessage(_district.File.Hash, roster, version, "b00757", "0000", state.Bays)
        {
            Counts = state.Counts,
        };
        _publishedAt = now;
        _district.Pricer.SetCounts(_index, _counter.Published);

        var message = new Message(_topics.Of(Cabinet, Topics.State), _published.ToString(), retained: true);
        if (version.Sequence > 1)
            return [message];
        return [new Message(_topics.Of(Cabinet, Topics.Status), Topics.Online, retained: true) { AtLeastOnce = true }, message];
    }

    private SegmentState StateAt(TimeSpan now)
    {
        string codes = _areCodesStale ? EncodeBays() : _published!.Bays;
        _areCodesStale = false;
        _counter.Publish(haveBaysChanged: codes != _published?.Bays, now);
        return new SegmentState(codes, _publishesCounts ? _counter.Published : null);
    }

    private string EncodeBays()
    {
        var codes = new StringBuilder();
        foreach ((int position, int bay) in _segment.Bays.Index())
            BayCodes.Append(codes, _takenBays.Contains(bay) ? BayState.Taken : BayState.Free, _averages.StepsAt(position));
        return codes.ToString();
    }
}

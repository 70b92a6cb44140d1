using System.Text;
using System.Text.Json.Nodes;
using Kerbside.Controller.Protocol;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Schedules;
using Kerbside.Protocol;
using Kerbside.Protocol.Peers;

namespace Kerbside.Controller.Cabinets;

/// <summary>The bays that a cabinet owns under one district file: their averages, and the prices that they post.</summary>
internal sealed class OwnSegment
{
    private readonly DistrictFile _file;
    private readonly Segment _segment;
    private readonly OwnBay[] _bays;
    private readonly Dictionary<string, OwnBay> _byId;
    private readonly DemandAverages _averages;
    private readonly LocalLayer _local;
    private readonly StringBuilder _encoded = new();
    private string _lastEncoded = "";
    private TimeSpan _sampleAt;
    private bool _isUnsaved;

    public OwnSegment(DistrictFile file, string cabinet, JsonObject? saved, Moment now, OwnSegment? before = null)
    {
        (_file, _segment, _local) = (file, file.SegmentOf(cabinet), new LocalLayer(file.District));
        Currency = Currency.Of(file.District.Tariff.Currency);
        _bays = [.. file.BaysOf(cabinet).Select(id => before?.Find(id) ?? new OwnBay(id))];
        _byId = _bays.ToDictionary(bay => bay.Id);
        (_averages, _sampleAt) = (new DemandAverages(_segment.Bays), before?._sampleAt ?? now.Monotonic + DemandAverages.Period);
        for (int i = 0; i < _bays.Length; i++)
        {
            JsonNode? savedBay = saved.Field(_bays[i].Id);
            _averages.Restore(i, savedBay.Field("average").Items().FirstOrDefault().Number() ?? 0);
            if (before is null)
                _bays[i].Restore(savedBay, now);
        }
    }

    public IReadOnlyList<OwnBay> All => _bays;

    public Currency Currency { get; }

    public Terms Terms => _local.Terms;

    public OwnBay? Find(string id) => _byId.GetValueOrDefault(id);

    /// <summary>These bays under another district file.</summary>
    public OwnSegment Under(DistrictFile file, Moment now) =>
        new(file, _segment.Cabinet, Save(now), now, this) { _isUnsaved = true };

    /// <summary>Changes a closure or an override, and sees that the change is saved.</summary>
    public void Change(OwnBay bay, Action<OwnBay> change)
    {
        change(bay);
        _isUnsaved = true;
    }

    /// <summary>Brings the grove state up to date. Returns the bays as a state message has them.</summary>
    public string Share(DistrictState grove, Moment now)
    {
        foreach (OwnBay bay in _bays)
            _isUnsaved |= bay.Lapse(now);
        grove.SetOwn(Encode(), now.Monotonic);
        if (now.Monotonic >= _sampleAt)
        {
            _averages.Sample(grove.Pricer);
            grove.SetOwn(Encode(), now.Monotonic);
            (_sampleAt, _isUnsaved) = (now.Monotonic + DemandAverages.Period, true);
        }

        return _lastEncoded;
    }

    public void Post(DistrictState grove, Moment now)
    {
        SetTime(now);
        for (int i = 0; i < _bays.Length; i++)
        {
            (OwnBay bay, int index) = (_bays[i], _segment.Bays[i]);
            long? steps = bay.State == BayState.Free ? grove.Pricer.StepsOf(index) : null;
            bay.Post(_local.Post(index, steps, bay.Override?.Rate), now.Monotonic, _file.District.Pricing.Grace);
        }
    }

    /// <summary>The lowest rate shown during the grace. A driver who was shown none pays the least that the bay could cost.</summary>
    public Rate RateToLock(OwnBay bay, Moment firstSeen)
    {
        SetTime(firstSeen);
        return bay.LowestShown(firstSeen.Monotonic - _file.District.Pricing.Grace, firstSeen.Monotonic)
            ?? _local.LeastPrice(IndexOf(bay), bay.Override?.Rate);
    }

    public IEnumerable<PricePart> Explain(OwnBay bay, DistrictState grove) =>
        _local.Explain(IndexOf(bay), grove.Pricer, bay.Override?.Rate);

    public JsonObject? TakeUnsaved(Moment now)
    {
        (bool isUnsaved, _isUnsaved) = (_isUnsaved, false);
        return isUnsaved ? Save(now) : null;
    }

    private int IndexOf(OwnBay bay) => _segment.Bays[Array.IndexOf(_bays, bay)];

    private void SetTime(Moment now) => _local.SetTime(now.IsTrusted ? _file.LocalTime(now.Wall) : null, now.Monotonic);

    private JsonObject Save(Moment now) =>
        Json.Map(_bays.Select((bay, i) => (bay.Id, (JsonNode?)bay.Save(now, [_averages.UnroundedAt(i)]))));

    private string Encode()
    {
        _encoded.Clear();
        for (int i = 0; i < _bays.Length; i++)
            BayCodes.Append(_encoded, _bays[i].State, _averages.StepsAt(i));
        return _encoded.Equals(_lastEncoded) ? _lastEncoded : _lastEncoded = _encoded.ToString();
    }
}

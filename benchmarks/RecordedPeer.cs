using Kerbside.Protocol;
using Kerbside.Protocol.Peers;

namespace Kerbside.Benchmarks;

/// <summary>
/// Publishes for one cabinet of a recorded day, as a real one would: at each change, and ten minutes after the last.
/// </summary>
internal sealed class RecordedPeer(DistrictState district, string cabinet, uint epoch)
{
    private static readonly TimeSpan RepeatEvery = TimeSpan.FromMinutes(10);

    private readonly Topics _topics = new(district.File.District.Id);
    private StateMessage? _published;
    private TimeSpan _publishedAt;

    public void Publish(string bays, TimeSpan now, List<Message> messages)
    {
        if (_published?.Bays == bays && now - _publishedAt < RepeatEvery)
            return;
        if (_published is null)
            messages.Add(new Message(_topics.Of(cabinet, Topics.Status), Topics.Online, retained: true) { AtLeastOnce = true });

        var version = new StateVersion(epoch, (_published?.Version.Sequence ?? 0) + 1);
        _published = new StateMessage(district.File.Hash, district[cabinet].Roster, version, "b00757", "0000", bays);
        _publishedAt = now;
        messages.Add(new Message(_topics.Of(cabinet, Topics.State), _published.ToString(), retained: true));
    }
}

using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Saved;

namespace Kerbside.CabinetMachine.Districts;

/// <summary>
/// Tells a later offer from one that a restored broker has brought back. A later one has a higher revision. But revisions come
/// from publishers' clocks, so while the highest lies in the future, one that is dated after the last was taken up is later too.
/// </summary>
internal sealed class OfferOrder
{
    private const int RevisionsKept = 16;
    private const long ClockTolerance = 10 * TimeSpan.MillisecondsPerMinute;

    private long[] _revisions = [];
    private long _lastTaken;
    private long? _takenAt;

    /// <summary>Any offer above this is a later one.</summary>
    public long Highest => _revisions.FirstOrDefault();

    /// <param name="saved">What the store held.</param>
    /// <param name="lastPublishAudited">All that release 0.1.0 has left to say when it took its file up.</param>
    public static OfferOrder Restore(Records saved, long? lastPublishAudited)
    {
        var order = new OfferOrder();
        SavedDistrict? stored = saved.Get(FactKeys.District);
        if (stored is null || stored.Revision <= 0)
            return order;

        SavedOffers? offers = saved.Get(FactKeys.Offers);
        long[] revisions = offers?.Revisions ?? [];
        order.Remember([.. revisions, stored.Revision]);
        order._lastTaken = stored.Revision;
        order._takenAt = revisions.Contains(stored.Revision) ? offers!.TakenAt : lastPublishAudited;
        return order;
    }

    public bool IsLater(long revision, Moment now)
    {
        if (revision > Highest)
            return true;

        long present = now.Milliseconds + ClockTolerance;
        if (!now.IsTrusted || Highest <= present || revision > present || _revisions.Contains(revision))
            return false;
        return _lastTaken <= present ? revision > _lastTaken : revision > _takenAt;
    }

    public void NoteTaken(long revision, Moment now)
    {
        Remember([revision]);
        _lastTaken = revision;
        _takenAt = now.IsTrusted ? now.Milliseconds : null;
    }

    /// <summary>Dates a file that was taken up under a doubted clock, or a wrong one. True if there was one.</summary>
    public bool DateLastTaken(Moment now)
    {
        bool isDated = _takenAt <= now.Milliseconds + ClockTolerance;
        if (_lastTaken == 0 || isDated || !now.IsTrusted)
            return false;
        _takenAt = now.Milliseconds;
        return true;
    }

    public SavedOffers Save() => new(_revisions, _takenAt);

    private void Remember(long[] revisions) =>
        _revisions = [.. _revisions.Union(revisions).OrderDescending().Take(RevisionsKept)];
}

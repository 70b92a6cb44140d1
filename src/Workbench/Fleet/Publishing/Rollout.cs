using Kerbside.Domain.Inputs;
using Kerbside.Platform.Clocks;
using Kerbside.Protocol;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Reports;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Publishing;

/// <summary>
/// Offers a district file that the broker has, and sees who takes it up. It is offered again under a higher revision for a
/// cabinet that holds one as high, as after a publish by a wrong clock.
/// </summary>
/// <param name="watch">The district.</param>
/// <param name="questions">For the cabinets that do not say what they hold.</param>
/// <param name="revisions">Numbers the offers.</param>
/// <param name="unnumbered">What to offer.</param>
internal sealed class Rollout(DistrictWatch watch, CabinetQuestions questions, Revisions revisions, DistrictOffer unnumbered)
{
    // Each costs the cabinets that have switched another download.
    private const int MaxOffers = 8;
    private static readonly TimeSpan OfferTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan TimeToSwitch = TimeSpan.FromSeconds(1);

    private readonly HashSet<string> _asked = [];
    private DistrictOffer _offer = unnumbered;
    private int _offersMade;

    private bool IsScheduled => _offer.At is not null;

    /// <summary>Whether a cabinet has the file in force with none to come, or holds it for the time that is set.</summary>
    public bool HasReached(CabinetView cabinet)
    {
        if (!IsScheduled)
            return cabinet.DistrictHash == _offer.Hash && cabinet.Next is null;

        bool hasBegun = cabinet.DistrictHash == _offer.Hash && cabinet.Revision == _offer.Revision;
        return hasBegun || cabinet.Next?.Revision == _offer.Revision;
    }

    /// <summary>Returns once the broker has the offer.</summary>
    public Task BeginAsync() => OfferAsync(revisions.Above(watch.Revision, watch.Cabinets()));

    /// <summary>Returns once every cabinet that is online has taken it up, or the timeout has passed.</summary>
    public async Task FollowAsync(TimeSpan timeout)
    {
        TimeSpan deadline = TimeProvider.System.Monotonic() + timeout;
        while (TimeProvider.System.Monotonic() < deadline)
        {
            TimeSpan timeLeft = deadline - TimeProvider.System.Monotonic();
            if (await Polling.UntilAsync(IsDone, timeLeft < TimeToSwitch ? timeLeft : TimeToSwitch))
                return;

            long? higher = await FindHigherRevisionAsync();

            // If somebody else has published since, the broker's file is no longer this one.
            if (higher is not null && _offersMade < MaxOffers && watch.Revision == _offer.Revision)
                await OfferAsync(higher.Value);
        }
    }

    private bool IsDone() => !IsOutranked() && !watch.Cabinets().Any(IsBehind);

    private bool IsBehind(CabinetView cabinet) =>
        cabinet.IsInService && !HasReached(cabinet) && !(IsScheduled && cabinet.RunsFirstRelease);

    private bool IsOutranked() => watch.Cabinets().Any(cabinet => revisions.IsOutranked(_offer, cabinet));

    /// <summary>Null unless some cabinet is found to need one.</summary>
    private async Task<long?> FindHigherRevisionAsync()
    {
        if (IsOutranked())
            return revisions.Above(_offer.Revision, watch.Cabinets());

        if (IsScheduled)
            return null;

        // Release 0.1.0 does not say which revision it holds.
        IEnumerable<CabinetView> suspects = watch.Cabinets().Where(cabinet => IsBehind(cabinet) && cabinet.Revision is null);
        CabinetView? suspect = suspects.FirstOrDefault(cabinet => !_asked.Contains(cabinet.Id));
        if (suspect is null)
            return null;

        _asked.Add(suspect.Id);
        return await questions.IgnoresAsync(suspect.Id, _offer) ? revisions.GuessAbove(_offer.Revision) : null;
    }

    private async Task OfferAsync(long revision)
    {
        _offer = _offer with { Revision = revision };
        _offersMade++;
        _asked.Clear();
        string topic = IsScheduled ? watch.Topics.Next : watch.Topics.Offer;
        await watch.Link.PublishAsync(new Message(topic, Payload.Json.Write(_offer), retained: true));

        // MQTT 3.1.1 acknowledges a message that it refuses, so only hearing the offer proves that it is there.
        bool isOffered = await Polling.UntilAsync(() => watch.Revision >= revision, OfferTimeout);
        if (!isOffered)
            throw new InputException("the broker did not take the file; only an operator's credential may publish");
    }
}

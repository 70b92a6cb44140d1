using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Reports;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Publishing;

/// <summary>Sends a district file through the broker, and sees who takes it up. The file is there before its offer is.</summary>
internal static class Rollout
{
    private static readonly TimeSpan OfferTimeout = TimeSpan.FromSeconds(5);

    /// <summary>Gives the cabinets once every one that is online has switched, or the timeout has passed.</summary>
    public static async Task<CabinetView[]> PublishAsync(BrokerSettings broker, DistrictFile file, string text, TimeSpan timeout)
    {
        await using DistrictWatch watch = await DistrictWatch.OpenAsync(new FleetAccess(broker, file.District.Id, file));

        // The clock keeps revisions rising when a broker has forgotten the last one.
        long revision = Math.Max(watch.Revision + 1, TimeProvider.System.GetUtcNow().ToUnixTimeMilliseconds());
        string offer = Payload.Json.Write(new DistrictOffer(revision, file.Hash));
        await watch.Link.PublishAsync(new Message(watch.Topics.File, text, retained: true));
        await watch.Link.PublishAsync(new Message(watch.Topics.Offer, offer, retained: true));

        // MQTT 3.1.1 acknowledges a message that it refuses, so only hearing the offer proves that it is there.
        bool isOffered = await Polling.UntilAsync(() => watch.Revision >= revision, OfferTimeout);
        if (!isOffered)
            throw new InputException("the broker did not take the file; only an operator's credential may publish");

        await Polling.UntilAsync(() => watch.Cabinets().All(HasSwitchedOrIsAway), timeout);
        return watch.Cabinets();

        bool HasSwitchedOrIsAway(CabinetView cabinet) => !cabinet.IsOnline || cabinet.DistrictHash == file.Hash;
    }
}

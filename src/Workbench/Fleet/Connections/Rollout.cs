using System.Text.Json.Nodes;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;

namespace Kerbside.Workbench.Fleet.Connections;

/// <summary>Sends a district file through the broker, and sees who takes it up.</summary>
internal static class Rollout
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(100);

    /// <summary>Gives the cabinets once every one that is online has switched, or the patience has run out.</summary>
    public static async Task<CabinetView[]> PublishAsync(BrokerSettings broker, DistrictFile file, string text, TimeSpan patience)
    {
        await using DistrictWatch watch = await DistrictWatch.OpenAsync(new FleetAccess(broker, file.District.Id, file));

        // The clock keeps revisions rising when a broker has forgotten the last one.
        long revision = Math.Max(watch.Revision + 1, TimeProvider.System.GetUtcNow().ToUnixTimeMilliseconds());
        await watch.Link.PublishAsync(new Message(watch.Topics.File, text, retained: true));
        await watch.Link.PublishAsync(
            new Message(watch.Topics.Offer, new JsonObject { ["revision"] = revision, ["hash"] = file.Hash }, retained: true)
        );

        // MQTT 3.1.1 acknowledges a message that it refuses, so only hearing the offer proves that it is there.
        if (!await WaitAsync(() => watch.Revision >= revision, TimeSpan.FromSeconds(5)))
            throw new InputException("the broker did not take the file; only an operator's credential may publish");
        await WaitAsync(() => watch.Cabinets().All(cabinet => !cabinet.IsOnline || cabinet.DistrictHash == file.Hash), patience);
        return watch.Cabinets();
    }

    private static async Task<bool> WaitAsync(Func<bool> isDone, TimeSpan patience)
    {
        for (long started = TimeProvider.System.GetTimestamp(); !isDone(); await Task.Delay(LookEvery))
        {
            if (TimeProvider.System.GetElapsedTime(started) >= patience)
                return false;
        }

        return true;
    }
}

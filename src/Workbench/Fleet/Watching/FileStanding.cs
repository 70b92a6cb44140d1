using Kerbside.Protocol.Reports;

namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>
/// Which district file is in force, and which is to come. A broker may have forgotten its offers or be restored from a backup,
/// so what most cabinets say counts too.
/// </summary>
/// <param name="InForce">The hash of the file that most cabinets charge by, if anything is known.</param>
/// <param name="Latest">That of the file which they should all have by now, though some may not.</param>
/// <param name="ToCome">A scheduled file whose time has not come.</param>
internal sealed record FileStanding(string? InForce, string? Latest, DistrictOffer? ToCome)
{
    /// <summary>A scheduled file that most cabinets have seen cancelled, and that the broker offers all the same.</summary>
    public DistrictOffer? Revived { get; private init; }

    /// <param name="watch">The district.</param>
    /// <param name="now">In epoch milliseconds.</param>
    public static FileStanding Of(DistrictWatch watch, long now)
    {
        CabinetView[] reporting = Array.FindAll(watch.Heard(), cabinet => cabinet.Health is not null);
        CabinetView[] online = Array.FindAll(reporting, cabinet => cabinet.IsOnline);
        CabinetView[] voters = online.Length > 0 ? online : reporting;
        DistrictOffer? held = Commonest(voters.Select(HeldBy));
        DistrictOffer? next = LatestOf(watch.Next, Commonest(voters.Select(cabinet => cabinet.Next)));
        DistrictOffer? latest = LatestOf(held, watch.Offer, next?.At <= now ? next : null);

        bool isToCome = next?.At > now && next.Revision > (latest?.Revision ?? 0);
        string? inForce = online.Length > 0 ? held?.Hash : latest?.Hash;
        int witnesses = voters.Count(new ScheduleCheck(watch.Offer, watch.Next, voters).OffersWhatWasCancelledAt);
        bool isRevived = 2 * witnesses > voters.Length;
        return new FileStanding(inForce, latest?.Hash, isToCome ? next : null) { Revived = isRevived ? watch.Next : null };
    }

    private static DistrictOffer? HeldBy(CabinetView cabinet) =>
        cabinet.DistrictHash is { } hash ? new DistrictOffer(cabinet.Revision ?? 0, hash) : null;

    private static DistrictOffer? Commonest(IEnumerable<DistrictOffer?> offers)
    {
        IGrouping<string?, DistrictOffer?>? sameFile = offers.GroupBy(offer => offer?.Hash).MaxBy(group => group.Count());
        return sameFile?.GroupBy(offer => offer).MaxBy(group => group.Count())!.Key;
    }

    /// <summary>A tie goes to the first.</summary>
    private static DistrictOffer? LatestOf(params DistrictOffer?[] offers) =>
        offers.OfType<DistrictOffer>().MaxBy(offer => offer.Revision);
}

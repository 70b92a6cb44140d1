using Kerbside.Protocol.Reports;

namespace Kerbside.Workbench.Fleet.Watching;

/// <summary>
/// Finds where the broker and the cabinets differ about a scheduled file, as they may once a broker has crashed.
/// </summary>
/// <param name="standing">The broker's standing offer.</param>
/// <param name="scheduled">Its offer of a scheduled file.</param>
/// <param name="cabinets">All of them.</param>
internal sealed class ScheduleCheck(DistrictOffer? standing, DistrictOffer? scheduled, IEnumerable<CabinetView> cabinets)
{
    private readonly DistrictOffer? _heldByMost = FindHeldByMost([.. cabinets.Where(cabinet => cabinet.IsInService)]);

    /// <summary>Whether the broker would give a new card a scheduled file that this cabinet has seen cancelled.</summary>
    public bool OffersWhatWasCancelledAt(CabinetView cabinet)
    {
        if (scheduled is null || scheduled.Revision < standing?.Revision)
            return false;
        return cabinet.HighestRevision > scheduled.Revision && cabinet.DistrictHash != scheduled.Hash;
    }

    public string? RemarkOn(CabinetView cabinet)
    {
        if (OffersWhatWasCancelledAt(cabinet))
            return "the broker offers a scheduled file that was cancelled; run publish --undo again";

        bool isForgotten = _heldByMost is not null && _heldByMost.Revision != scheduled?.Revision;
        if (isForgotten && !cabinet.RunsFirstRelease && cabinet.HighestRevision < _heldByMost!.Revision)
            return $"it lacks scheduled file {_heldByMost.Hash}, which the broker has forgotten; schedule that again";
        return null;
    }

    private static DistrictOffer? FindHeldByMost(CabinetView[] inService)
    {
        IEnumerable<DistrictOffer> held = inService.Select(cabinet => cabinet.Next).OfType<DistrictOffer>();
        return held.CountBy(offer => offer).FirstOrDefault(offer => 2 * offer.Value >= inService.Length).Key;
    }
}

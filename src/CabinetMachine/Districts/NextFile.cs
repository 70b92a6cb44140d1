using Kerbside.CabinetMachine.Saved;
using Kerbside.CabinetMachine.Setup;
using Kerbside.Domain.Districts;
using Kerbside.Protocol.Reports;

namespace Kerbside.CabinetMachine.Districts;

/// <summary>A district file that a cabinet holds for a set time.</summary>
/// <param name="Offer">Has the time.</param>
/// <param name="File">It is sound, and is for this cabinet.</param>
/// <param name="Replaces">The hash of the file on the cabinet's disk when it came.</param>
/// <param name="HasBegun">Whether its time had come when the clock was last trusted.</param>
internal sealed record NextFile(DistrictOffer Offer, DistrictFile File, string? Replaces, bool HasBegun = false)
{
    /// <summary>Null until it has begun.</summary>
    public DistrictChoice? Begun => HasBegun ? new DistrictChoice(File, Offer.Revision, Replaces) { By = Offer.By } : null;

    /// <summary>Null if the store has none that still serves.</summary>
    public static NextFile? Restore(Records saved, CabinetSetup setup)
    {
        if (saved.Get(FactKeys.Next) is not { Offer: { At: not null, Revision: > 0 } offer } stored)
            return null;

        var choice = DistrictChoice.Between(new SavedDistrict(offer.Revision, Text: stored.Text), setup.District, setup);
        return choice.IsPublished ? new NextFile(offer, choice.File, stored.Replaces, stored.HasBegun) : null;
    }

    public SavedNext Save() => new(Offer, File.Text, Replaces, HasBegun);
}

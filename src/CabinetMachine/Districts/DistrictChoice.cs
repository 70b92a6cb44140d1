using Kerbside.CabinetMachine.Saved;
using Kerbside.CabinetMachine.Setup;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;

namespace Kerbside.CabinetMachine.Districts;

/// <summary>The district file that a store's contents put in force.</summary>
/// <param name="File">The stored one, or else the cabinet's own.</param>
/// <param name="Refusal">Why not the stored one, if that no longer serves.</param>
internal sealed record DistrictChoice(DistrictFile File, string? Refusal = null)
{
    /// <summary>A published file stands until the cabinet's own is changed.</summary>
    public static DistrictChoice Between(SavedDistrict? stored, DistrictFile own, CabinetSetup setup)
    {
        if (stored?.Text is null || stored.Replaces != own.Hash)
            return new DistrictChoice(own);

        try
        {
            var file = DistrictFile.Parse(stored.Text, "the stored district file", setup.FindTimeZone);
            file.SegmentOf(setup.Id);
            return new DistrictChoice(file);
        }
        catch (InputException error)
        {
            return new DistrictChoice(own, error.Message);
        }
    }
}

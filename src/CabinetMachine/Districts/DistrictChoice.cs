using Kerbside.CabinetMachine.Saved;
using Kerbside.CabinetMachine.Setup;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;

namespace Kerbside.CabinetMachine.Districts;

/// <summary>Which district file is in force.</summary>
/// <param name="File">A published one, or else the one on the cabinet's disk.</param>
/// <param name="Revision">That of its offer, or zero for the one on the disk.</param>
/// <param name="Replaces">The hash of the file on the disk when the offer was first taken up.</param>
internal sealed record DistrictChoice(DistrictFile File, long Revision = 0, string? Replaces = null)
{
    public bool IsPublished => Revision > 0;

    /// <summary>Why not the stored one, if that no longer serves.</summary>
    public string? Refusal { get; private init; }

    /// <summary>Who published it, by their own account. It is not kept across a restart, as the audit trail has it.</summary>
    public string? By { get; init; }

    /// <summary>A published file wins, whatever has become of the one on the disk.</summary>
    public static DistrictChoice Between(SavedDistrict? stored, DistrictFile onDisk, CabinetSetup setup)
    {
        if (stored?.Text is null || !setup.TakesPublishedFiles)
            return new DistrictChoice(onDisk);
        try
        {
            var file = DistrictFile.Parse(stored.Text, "the stored district file", setup.FindTimeZone);
            ThrowIfUnfit(file, setup);
            return new DistrictChoice(file, stored.Revision, stored.Replaces);
        }
        catch (InputException error)
        {
            return new DistrictChoice(onDisk) { Refusal = error.Message };
        }
    }

    /// <exception cref="InputException">The file is too large, is not sound, or is not for this cabinet.</exception>
    public static DistrictFile ParsePublished(string text, int bytes, CabinetSetup setup)
    {
        if (bytes > Limits.DistrictBytes)
            throw new InputException($"the published file is larger than {Limits.DistrictBytes} bytes");

        var file = DistrictFile.Parse(text, "the published file", setup.FindTimeZone);
        ThrowIfUnfit(file, setup);
        return file;
    }

    /// <exception cref="InputException">The file is for another district, or lacks this cabinet.</exception>
    public static void ThrowIfUnfit(DistrictFile file, CabinetSetup setup)
    {
        string district = setup.District.District.Id;
        if (file.District.Id != district)
            throw new InputException($"the file is for district '{file.District.Id}', not '{district}'");
        file.SegmentOf(setup.Id);
    }
}

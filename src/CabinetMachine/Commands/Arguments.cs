using Kerbside.CabinetMachine.Streets;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol.Commands;

namespace Kerbside.CabinetMachine.Commands;

/// <summary>
/// Checks of the arguments that several commands take. Each throws an <see cref="InputException"/> that names the fault.
/// </summary>
internal static class Arguments
{
    /// <summary>The one of this cabinet's bays that <c>bay</c> names.</summary>
    public static OwnBay OwnBay(StreetState street, string? id)
    {
        if (id is null)
            throw Missing("bay");

        OwnBay? bay = street.Bays.Find(id);
        if (bay is not null)
            return bay;

        District district = street.File.District;
        int? index = district.FindBay(id);
        if (index is null && district.Bays.FirstOrDefault(bay => bay.Label == id) is { } painted)
            throw new InputException($"unknown bay '{id}'; that is a painted number, so give an id such as '{painted.Id}'");
        if (index is null)
            throw new InputException($"unknown bay '{id}'");
        throw new InputException($"bay '{id}' belongs to cabinet '{district.Bays[index.Value].Cabinet}'");
    }

    /// <summary>The length in <c>seconds</c>, or null if none was given.</summary>
    public static TimeSpan? Seconds(WholeArgument? seconds, TimeSpan longest)
    {
        if (seconds is null)
            return null;
        return TimeSpan.FromSeconds(seconds.Within("seconds", 1, (int)longest.TotalSeconds));
    }

    public static InputException Missing(string name) => new($"'{name}' is missing");
}

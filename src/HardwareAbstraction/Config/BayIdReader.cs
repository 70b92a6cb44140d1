using Kerbside.Domain.Districts;
using Kerbside.Platform.Config;

namespace Kerbside.Hardware.Config;

/// <summary>
/// Reads a bay's id, and finds one that is not this cabinet's. Without a district or a cabinet, any id will do.
/// </summary>
internal sealed class BayIdReader(DistrictFile? file, string? cabinet)
{
    public string? Read(ConfigTable table, string key)
    {
        string? id = table.Id(key);
        if (id is null || file is null || cabinet is null)
            return id;

        if (file.District.FindBay(id) is not { } bay)
        {
            table.Complain(key, $"unknown bay '{id}': it is not in district '{file.District.Id}'");
            return id;
        }

        string owner = file.District.Bays[bay].Cabinet;
        if (owner != cabinet)
            table.Complain(key, $"bay '{id}' belongs to cabinet '{owner}', not '{cabinet}'");
        return id;
    }
}

using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Districts;
using Kerbside.CabinetMachine.Publishing;
using Kerbside.CabinetMachine.Setup;
using Kerbside.CabinetMachine.Streets;
using Kerbside.Domain.Boards;
using Kerbside.Domain.Inputs;

namespace Kerbside.CabinetMachine.Diagnostics;

/// <summary>
/// Finds what keeps this cabinet from pricing with its peers: its clock, its id, its district file and its config.
/// </summary>
internal sealed class FleetDiagnosis(
    CabinetSetup setup,
    StreetState street,
    StateAuthor author,
    DistrictKeeper districts,
    NextFileKeeper nextFiles,
    DistrictDownload[] downloads
)
{
    private readonly HashSet<string> _wiredBays = [.. setup.Board.Sensors.Select(sensor => sensor.Bay)];

    public IEnumerable<Fault> Faults(Moment now)
    {
        foreach (Fault fault in downloads.SelectMany(download => download.Faults(now.Monotonic)))
            yield return fault;

        if (!now.IsTrusted)
        {
            const string Remedy = "check that a time server can be reached, or the clock's date and battery";
            yield return new Fault("clock", EnumNames.Of(setup.Clock), "it cannot be trusted yet", Remedy);
        }

        if (author.Clashes(now.Monotonic))
        {
            const string Remedy = "give one of them its own id and certificate";
            yield return new Fault("identity", setup.Id, "another cabinet is using this id (clash)", Remedy);
        }

        if (districts.Refusal is not null)
            yield return FileFault($"a new one was refused: {districts.Refusal}", "correct the file, and publish or reload it");

        if (nextFiles.Refusal is not null)
            yield return FileFault($"a scheduled one was refused: {nextFiles.Refusal}", "correct the file, and publish it again");

        if (districts.PassesOverChange)
        {
            string problem = $"the changed file on the disk ({districts.OnDisk.Hash}) is passed over for the published one";
            yield return FileFault(problem, "publish the right one, or set take_published = false");
        }

        if (street.State.Peers.Any(peer => street.HoldsAnotherFile(peer, now.Monotonic)))
            yield return FileFault(Fault.Mismatch, "ask peers which; publish the right one");

        foreach (OwnBay bay in street.Bays.All)
        {
            const string Problem = "the district file gives this cabinet a bay with no sensor";
            if (!_wiredBays.Contains(bay.Id))
                yield return new Fault("config", "[[bay]]", Problem, "wire it and add it to the config", bay.Id);
        }
    }

    private Fault FileFault(string problem, string remedy) => new("district file", street.File.Hash, problem, remedy);
}

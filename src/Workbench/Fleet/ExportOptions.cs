using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Events;
using Kerbside.Workbench.Fleet.Exports;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet;

/// <summary>The options of <c>collect</c> that say what to export.</summary>
internal sealed class ExportOptions(Verb verb)
{
    private const string FromFlag = "--from";
    private const string ToFlag = "--to";

    // SQLite keeps a store's latest commits in files beside it.
    private static readonly string[] StoreSuffixes = ["", "-wal", "-shm"];

    private readonly Func<string?> _csvPath = verb.Text("--csv", "FILE", "Export the stays that have ended, and their amounts.");
    private readonly Func<string[]> _tariffPaths = verb.Repeated(
        "--tariffs",
        "FILE|FOLDER",
        "District files for the amounts of several districts. For one, --district FILE or a profile will do."
    );

    private readonly Func<string?> _cdsPath = verb.Text("--cds", "FILE", "Export the events as CDS 1.1, newest first.");
    private readonly Func<string?> _from = verb.Text(
        FromFlag,
        "TIME",
        $"Export only events from this time on, and stays that ended from then on. A date, or {TimeArgument.Help} "
            + "With no district file, the zone is UTC."
    );

    private readonly Func<string?> _to = verb.Text(ToFlag, "TIME", "Export only events, and ends of stays, before this time.");

    public bool AreGiven => _csvPath() is not null || _cdsPath() is not null;

    /// <summary>Null if no export is asked for. Call it before collecting, so that a mistake is not found hours later.</summary>
    public ArchiveExport? Read(string store, FleetAccess access)
    {
        Dictionary<string, DistrictFile> files = TariffFiles.Load(_tariffPaths(), fallback: access.File);
        if (AreGiven)
        {
            CheckPathsDiffer(store);
            EventSelection selection = ReadSelection(access.DistrictId, files.Values);
            return new ArchiveExport(store, selection, files) { CsvPath = _csvPath(), CdsPath = _cdsPath() };
        }

        if (_from() is not null || _to() is not null)
            throw new InputException($"{FromFlag} and {ToFlag} limit only an export: add --csv FILE or --cds FILE");
        return null;
    }

    private static DateTimeOffset? ParseTime(string flag, string? text, TimeZoneRules[] zones)
    {
        if (text is null)
            return null;

        DateTimeOffset[] instants = [.. zones.Select(zone => TimeArgument.ParseDateOrTime(flag, text, zone)).Distinct()];
        if (instants.Length > 1)
            throw new InputException($"{flag}: the districts' clocks differ, so give a time with an offset such as Z or +11:00");
        return instants[0];
    }

    private EventSelection ReadSelection(string? district, IEnumerable<DistrictFile> files)
    {
        IEnumerable<DistrictFile> exported = files.Where(file => district is null || file.District.Id == district);
        TimeZoneRules[] zones = [.. exported.Select(file => file.Zone).DefaultIfEmpty(TimeZoneRules.Utc)];
        DateTimeOffset? from = ParseTime(FromFlag, _from(), zones);
        DateTimeOffset? to = ParseTime(ToFlag, _to(), zones);
        if (from >= to)
            throw new InputException($"{ToFlag}: '{_to()}' is not after {FromFlag} '{_from()}'");
        return new EventSelection(district, from, to);
    }

    private void CheckPathsDiffer(string store)
    {
        IEnumerable<string> storeFiles = StoreSuffixes.Select(suffix => FileNames.TrueName(store) + suffix);
        FileNames.CheckDiffer("--store, --csv and --cds", [.. storeFiles, _csvPath(), _cdsPath()]);
    }
}

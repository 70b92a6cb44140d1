using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Replay;
using Kerbside.Workbench.Replay.Stays;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Rates;

internal sealed class RatesVerb(Verb verb)
{
    private const string Occupancy = "occupancy";
    private const string Demand = "demand";

    private readonly Func<string> _districtPath = verb.Argument("DISTRICT", "The district file in force, with today's rates.");
    private readonly StaysOptions _stays = new(verb);
    private readonly Func<string> _outPath = verb.Required("--out", "FILE", "The new district file, for kerbside publish --at.");
    private readonly Func<string?> _noticePath = verb.Text(
        "--notice",
        "FILE",
        "The old and new rates by street, as CSV; beside --out by default."
    );

    private readonly Func<string?> _rule = verb.Choice(
        "--rule",
        "San Francisco's, which is the default, or the cabinets' demand rate averaged over each band.",
        Occupancy,
        Demand
    );

    private readonly LimitOptions _limits = new(verb);
    private readonly BandOptions _bands = new(verb);
    private readonly Func<string?> _timeZone = verb.Text("--time-zone", "ZONE", "For a district file that names none.");

    public static Verb Create()
    {
        var verb = new Verb(
            "rates",
            "Turn stays into rates for each block and time of day, within a council's limits.",
            "town.json --stays march.csv --out april.json --step 25 --least 50 --most 900"
        );
        return verb.Does(new RatesVerb(verb).Run);
    }

    private void Run(Terminal terminal)
    {
        if (_stays.Path is null)
            throw new InputException("give --stays FILE");

        string noticePath = _noticePath() ?? Path.ChangeExtension(_outPath(), "notice.csv");
        FileNames.CheckDiffer("DISTRICT, --stays, --out and --notice", _districtPath(), _stays.Path, _outPath(), noticePath);
        DistrictFile file = LoadInZone(terminal);
        RateLimits limits = _limits.Read(file.District);
        WeeklyHours[] bands = _bands.Read();
        StaysFile stays = _stays.Read(file, terminal)!;

        var record = new StreetRecord(file, stays.Demand, bands);
        IRateRule rule = _rule() == Demand ? new DemandRule(record, limits) : new OccupancyRule(record, limits.Step);
        var schedule = new RateSchedule(file.District, bands, rule, limits);
        if (!schedule.ByCabinet.Values.Any(week => week.Any(rate => rate.IsFitted)))
            throw new InputException($"{_stays.Path}: the stays cover no paid hour of a band; check --bands and the zone");

        string district = ScheduleFile.Write(file, schedule, record.Days.Select(day => day.Date));
        string notice = RateNotice.Write(file.District, schedule);
        TextFile.WriteAll([new FileContent(_outPath(), district), new FileContent(noticePath, notice)]);
        new RatesSummary(record, schedule, limits).Print(terminal);
        terminal.Remark($"Wrote {_outPath()} and {noticePath}");
    }

    private DistrictFile LoadInZone(Terminal terminal)
    {
        DistrictFile file = DistrictLoader.Load(_districtPath());
        DistrictText.CheckItCanBeWritten(file, _districtPath());
        string? own = file.District.Tariff.TimeZone;
        if (own is not null && _timeZone() is { } other && other != own)
            throw new InputException($"--time-zone: {_districtPath()} is in {own} already");
        if (own is not null)
            return file;

        string zone = _timeZone() ?? TimeZoneRules.Utc.Id;
        if (DistrictLoader.FindTimeZone(zone) is null)
            throw new InputException($"--time-zone: '{zone}' is no IANA time zone, such as Australia/Melbourne");
        if (_timeZone() is null)
            terminal.Remark($"kerbside: warning: {_districtPath()} has no time zone, so hours are in UTC; give --time-zone");
        return DistrictLoader.Parse(ScheduleFile.InZone(file, zone), _districtPath());
    }
}

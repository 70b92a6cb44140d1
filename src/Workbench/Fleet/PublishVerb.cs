using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Protocol;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Publishing;
using Kerbside.Workbench.Fleet.Publishing.Histories;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet;

internal sealed class PublishVerb(Verb verb)
{
    private const double DefaultWaitSeconds = 30;
    private const string AtFlag = "--at";

    private readonly Func<string?> _path = verb.OptionalArgument("FILE", "The district file.");
    private readonly BrokerOptions _broker = new(verb);
    private readonly ConsentOptions _consent = new(verb);
    private readonly Func<string?> _at = verb.Text(AtFlag, "TIME", $"When the file takes effect. A date, or {TimeArgument.Help}");
    private readonly Func<bool> _undoes = verb.Flag("--undo", "Cancel a change that is to come, or else take the last one back.");
    private readonly Func<bool> _printsHistory = verb.Flag("--history", "Only list who has published what, and when.");
    private readonly Func<double?> _waitSeconds = verb.Number(
        "--wait",
        "SECONDS",
        $"How long to wait for cabinets to follow; {DefaultWaitSeconds} by default.",
        least: 0,
        most: 3600
    );

    public static Verb Create()
    {
        var verb = new Verb(
            "publish",
            "Show what a district file would change, and send it to the cabinets.",
            "town.json --profile fleet/operator/profile.toml"
        );
        return verb.Does(new PublishVerb(verb).RunAsync);
    }

    private static DistrictFile Load(string path, Terminal terminal)
    {
        DistrictFile file = DistrictLoader.Load(path);
        if (file.Utf8.Length > Limits.DistrictBytes)
            throw new InputException($"{path}: cabinets take at most {Limits.DistrictBytes} bytes; split the district");

        DistrictAdvice.Give(file.District, path, terminal);
        return file;
    }

    private async Task<int> RunAsync(Terminal terminal, CancellationToken cancel)
    {
        CheckThereIsOneJob();
        var wait = TimeSpan.FromSeconds(_waitSeconds() ?? DefaultWaitSeconds);
        DistrictFile? file = _path() is { } path ? Load(path, terminal) : null;
        DateTimeOffset? at = file is null ? null : ReadTime(file);
        FleetAccess access = await ReadAccessAsync(file);
        await using PublishSession session = await PublishSession.OpenAsync(access, TimeProvider.System, Warn);
        if (_printsHistory())
        {
            DistrictFile? inForce = await session.Files.FindAsync(session.Standing.InForce);
            HistoryText.Print(await session.History.ReadAsync(), await session.FindClockAsync(inForce), terminal);
            return 0;
        }

        if (at?.ToUnixTimeMilliseconds() <= session.Now)
            throw new InputException($"{AtFlag}: {ReadableClock.Of(file).ToMinute(at!.Value)} has passed");

        PublishPlan plan = file is null ? await session.PlanUndoAsync() : await session.PlanAsync(file, at);
        ReadableClock clock = await session.FindClockAsync(plan.File, plan.Replaced);
        var text = new PlanText(plan, access.DistrictId!, clock);
        if (!_consent.Allow(text.Lines(session.Watch.Heard()), text.Question, terminal))
            return 0;

        if (await new PlanRunner(session, Warn).RunAsync(plan, wait) is not { } rollout)
        {
            terminal.Say("Cancelled the change, which no cabinet has been seen to fetch.");
            return 0;
        }

        var outcome = new RolloutText(plan, rollout, session.Watch.Cabinets());
        foreach (string line in outcome.Lines(access.DistrictId!, clock))
            terminal.Say(line);
        return wait > TimeSpan.Zero && outcome.IsAnyRunningBehind ? Verb.UsualFailureCode : 0;

        void Warn(string warning) => terminal.Remark($"kerbside: warning: {warning}");
    }

    private void CheckThereIsOneJob()
    {
        int jobs = new[] { _path() is not null, _undoes(), _printsHistory() }.Count(isAsked => isAsked);
        if (jobs == 0)
            throw new InputException("the argument FILE is missing: give a district file, --undo or --history");
        if (jobs > 1)
            throw new InputException("give only one of FILE, --undo and --history");
        if (_at() is not null && _path() is null)
            throw new InputException($"{AtFlag} needs a FILE");
    }

    private DateTimeOffset? ReadTime(DistrictFile file) =>
        _at() is { } text ? TimeArgument.ParseDateOrTime(AtFlag, text, file.Zone) : null;

    private async Task<FleetAccess> ReadAccessAsync(DistrictFile? file)
    {
        FleetAccess access = _broker.Read();
        if (file is null)
            return await access.WithDistrictIdAsync();

        string id = file.District.Id;
        if (access.DistrictId is not null && access.DistrictId != id)
            throw new InputException($"{_path()}: this is district '{id}', but the profile is for '{access.DistrictId}'");
        return access with { DistrictId = id };
    }
}

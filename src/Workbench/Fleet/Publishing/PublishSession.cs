using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Publishing.Differences;
using Kerbside.Workbench.Fleet.Publishing.Histories;
using Kerbside.Workbench.Fleet.Watching;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Publishing;

/// <summary>An operator's view of a district's files, from which a change is planned. Planning changes nothing.</summary>
internal sealed class PublishSession : IAsyncDisposable
{
    private readonly TimeProvider _clock;
    private readonly long _clockError;

    private PublishSession(FleetAccess access, DistrictWatch watch, TimeProvider clock, long clockError)
    {
        _clock = clock;
        _clockError = clockError;
        Watch = watch;
        Questions = new CabinetQuestions(access);
        Retained = new RetainedMessages(access.Broker);
        History = new HistoryStore(Retained, watch.Topics);
        Files = new FileFinder(access, watch, Retained);
        FirstRevision = watch.Revision;
        By = access.ReadLogin() is { } login ? $"{Environment.UserName} as {login}" : Environment.UserName;

        // In a district that has never been heard, the cabinets will start with the file that they were provisioned with.
        FileStanding heard = FileStanding.Of(watch, Now);
        Standing = heard with { InForce = heard.InForce ?? access.File?.Hash };
    }

    public DistrictWatch Watch { get; }

    public CabinetQuestions Questions { get; }

    public RetainedMessages Retained { get; }

    public HistoryStore History { get; }

    public FileFinder Files { get; }

    public FileStanding Standing { get; }

    /// <summary>The latest revision when this was opened.</summary>
    public long FirstRevision { get; }

    /// <summary>Who is publishing.</summary>
    public string By { get; }

    /// <summary>In epoch milliseconds, by the cabinets' clocks if they outvote this machine's.</summary>
    public long Now => _clock.GetUtcNow().ToUnixTimeMilliseconds() - _clockError;

    /// <param name="access">It must have the district's id.</param>
    /// <param name="clock">This machine's.</param>
    /// <param name="warn">Told if that is wrong.</param>
    public static async Task<PublishSession> OpenAsync(FleetAccess access, TimeProvider clock, Action<string> warn)
    {
        DistrictWatch watch = await DistrictWatch.OpenAsync(access with { File = null });
        var questions = new CabinetQuestions(access);
        long? betterTime = await questions.FindBetterTimeAsync(watch.Cabinets(), clock.GetUtcNow().ToUnixTimeMilliseconds());
        if (betterTime is not null)
            warn("this machine's clock differs from the cabinets' by over an hour, so theirs is used");

        long clockError = (clock.GetUtcNow().ToUnixTimeMilliseconds() - betterTime) ?? 0;
        return new PublishSession(access, watch, clock, clockError);
    }

    /// <param name="file">The new one.</param>
    /// <param name="at">Null for at once.</param>
    public async Task<PublishPlan> PlanAsync(DistrictFile file, DateTimeOffset? at)
    {
        Files.Add(file);
        DistrictFile? inForce = await Files.FindAsync(Standing.InForce);
        PublishKind kind = at is null ? PublishKind.Publish : PublishKind.Schedule;
        var plan = new PublishPlan(kind, file.Hash, file, FileDifferences.Between(inForce, file))
        {
            Replaces = Standing.InForce,
            Replaced = inForce,
            At = at,
            Cancels = Standing.ToCome,
        };
        bool followsAnotherSchedule = at is not null && (Watch.Next is not null || Standing.ToCome is not null);
        return followsAnotherSchedule ? await RestatingAsync(plan) : plan;
    }

    /// <exception cref="InputException">There is nothing to undo, or the earlier file is not to be had.</exception>
    public async Task<PublishPlan> PlanUndoAsync()
    {
        if ((Standing.ToCome ?? Standing.Revived) is { } toCome)
        {
            DistrictFile? staying = await Files.FindAsync(Standing.Latest);
            string[] changes = [$"cancels file {toCome.Hash}"];
            var cancellation = new PublishPlan(PublishKind.Cancel, Standing.Latest, staying, changes) { Cancels = toCome };
            return await RestatingAsync(cancellation);
        }

        PublishHistory history = await History.ReadAsync();
        if (history.FindUndoable(Standing.Latest) is not { } last)
        {
            throw new InputException(
                "nothing to undo: the broker's history has no publish that led to the file in force. "
                    + "A broker that has crashed may have forgotten it; if so, publish your own copy of the earlier file"
            );
        }

        if (await Files.FindAsync(last.Replaces) is not { } earlier)
            throw new InputException("the file before the last publish is no longer to be had; publish your own copy of it");

        PublishPlan plan = await PlanAsync(earlier, at: null);
        return plan with { Kind = PublishKind.Undo, Undoes = last };
    }

    /// <summary>In the zone of the first of these files that has one, or else of the file that is to come.</summary>
    public async Task<ReadableClock> FindClockAsync(params DistrictFile?[] files) =>
        ReadableClock.Of([.. files, await Files.FindAsync(Standing.ToCome?.Hash)]);

    public ValueTask DisposeAsync() => Watch.DisposeAsync();

    private async Task<PublishPlan> RestatingAsync(PublishPlan plan)
    {
        plan = plan with { Restates = Standing.Latest };
        if (Standing.Latest == Standing.InForce || await Files.FindAsync(Standing.Latest) is not { } latest)
            return plan;
        return plan with { RestatedChanges = FileDifferences.Between(await Files.FindAsync(Standing.InForce), latest) };
    }
}

using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Protocol.Reports;
using Kerbside.Workbench.Fleet.Publishing.Histories;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Publishing;

/// <summary>
/// Carries a plan out, in such an order that an undo works wherever it is interrupted. A publish is in the history before it is
/// offered, and is marked as taken back only after its undo is.
/// </summary>
/// <param name="session">The district, as it was when the plan was made.</param>
/// <param name="warn">Told of what goes wrong but stops nothing.</param>
internal sealed class PlanRunner(PublishSession session, Action<string> warn)
{
    private const string OldAccessList =
        "If its access list is of release 0.1.0, run kerbside provision again, install broker/acl, and reload Mosquitto";

    private readonly DistrictWatch _watch = session.Watch;
    private readonly Topics _topics = session.Watch.Topics;

    /// <summary>Gives the rollout once every cabinet that is online has followed, or the wait is over.</summary>
    /// <returns>Null if there was nothing to offer.</returns>
    public async Task<Rollout?> RunAsync(PublishPlan plan, TimeSpan wait)
    {
        if (_watch.Revision != session.FirstRevision)
            throw new InputException("somebody else has just published, so nothing was sent; run this again");
        if (plan.At?.ToUnixTimeMilliseconds() <= session.Now)
            throw new InputException("the time that was set has passed while this waited, so nothing was sent");
        if (session.Standing.ToCome is { } overtaken && overtaken.At <= session.Now)
            warn($"file {overtaken.Hash} took effect while this waited; cars that have parked under it keep their rates");
        if (plan.File is not null)
            _watch.JudgeBy(plan.File);

        Rollout? rollout = plan.At is { } at ? await ScheduleAsync(plan, at) : await PublishAsync(plan);
        if (rollout is not null)
            await rollout.FollowAsync(wait);
        return rollout;
    }

    private async Task<Rollout?> PublishAsync(PublishPlan plan)
    {
        await UploadStandingAsync(plan.File, always: plan.Kind != PublishKind.Cancel);
        if (plan.Kind == PublishKind.Publish)
            await RecordAsync(plan);
        Rollout? rollout = plan.Hash is null ? null : await OfferAsync(new DistrictOffer(Revision: 0, plan.Hash));
        if (plan.Kind != PublishKind.Publish)
            await RecordAsync(plan);

        // A higher revision has cancelled it already. This only tidies the broker, unless somebody has scheduled another since.
        if (_watch.Next is { } next && (rollout is null || next.Revision < _watch.Offer?.Revision))
        {
            bool isCleared = await session.Retained.TryWriteAsync([(_topics.Next, []), (_topics.NextFile, [])]);
            if (rollout is null && !isCleared)
                throw new InputException("the broker did not take the cancellation; only an operator's credential may publish");
        }

        return rollout;
    }

    private async Task<Rollout> ScheduleAsync(PublishPlan plan, DateTimeOffset at)
    {
        await UploadStandingAsync(await session.Files.FindAsync(plan.Restates), always: false);

        if (!await session.Retained.TryWriteAsync([(_topics.NextFile, plan.File!.Utf8)]) || !await RecordAsync(plan))
            throw new InputException($"the broker refused the file; only an operator may schedule one. {OldAccessList}");

        if (plan.Restates is not null)
            await OfferAsync(new DistrictOffer(Revision: 0, plan.Restates));
        return await OfferAsync(new DistrictOffer(Revision: 0, plan.File.Hash) { At = at.ToUnixTimeMilliseconds() });
    }

    private async Task UploadStandingAsync(DistrictFile? file, bool always)
    {
        if (file is not null && (always || file.Hash != _watch.Offer?.Hash))
            await _watch.Link.PublishAsync(new Message(_topics.File, file.Utf8, Retained: true));
    }

    private async Task<Rollout> OfferAsync(DistrictOffer unnumbered)
    {
        var rollout = new Rollout(_watch, session.Questions, new Revisions(session.Now), unnumbered with { By = session.By });
        await rollout.BeginAsync();
        return rollout;
    }

    /// <summary>False if the broker refuses it. A history that cannot be read is left as it is, and stops nothing.</summary>
    private async Task<bool> RecordAsync(PublishPlan plan)
    {
        PublishHistory before;
        try
        {
            before = await session.History.ReadAsync();
        }
        catch (InputException error)
        {
            warn($"{error.Message}, so this change is not recorded; clear that topic to start a new one");
            return true;
        }

        var entry = new HistoryEntry(session.Now, session.By, plan.Kind, plan.Hash, plan.Changes)
        {
            Replaces = plan.Replaces,
            At = plan.At?.ToUnixTimeMilliseconds(),
        };
        HistoryEntry? undone = plan.Kind == PublishKind.Undo ? before.FindUndoable(session.Standing.Latest) : null;
        HistoryEntry? withdrawn = plan.Cancels is { } next ? before.FindScheduled(next.Hash) : undone;
        PublishHistory after = before.With(entry, withdrawn, keepsReplaced: plan.Replaced is not null);
        bool isKept = await session.History.TryWriteAsync(before, after, plan.Replaced);
        if (!isKept && plan.At is null)
            warn($"the broker keeps no history for this login, so --undo cannot take this back. {OldAccessList}");
        return isKept;
    }
}

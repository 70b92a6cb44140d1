using System.Diagnostics;
using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Districts;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Setup;
using Kerbside.Domain.Boards;
using Kerbside.Protocol;
using Kerbside.Protocol.Payloads;

namespace Kerbside.CabinetMachine;

/// <summary>Gives each input to the part that it is for, and notes what the next output must catch up with.</summary>
internal sealed class InputRouter(CabinetSetup setup, MachineParts parts, Backlog backlog)
{
    private readonly MessageRouter _messages = new(setup, parts, backlog);

    /// <summary>After this, only deliveries and the store's results count.</summary>
    public bool HasStopped { get; private set; }

    public void Route(Input input, Moment now)
    {
        if (HasStopped && input is not (Input.Delivered or Input.Ended or StoreResult))
            return;

        switch (input)
        {
            case Input.Received received:
                _messages.Route(received.Message, now);
                break;
            case Input.Surveyed surveyed:
                TakeSurvey(surveyed.Survey, now);
                break;
            case Input.Reported reported:
                TakeReports(reported.Reports, now);
                break;
            case Input.FeedReceived received:
                parts.Output.Call(new HostCall.DecodeReport(received.Feed, received.Message));
                break;
            case Input.FeedLinked linked:
                parts.Reports.NoteLink(linked.Feed, linked.Trouble, now);
                backlog.NoteNews();
                break;
            case Input.FeedLimited limited:
                parts.Reports.FeedOf(limited.Feed).Shortfalls = limited.Shortfalls;
                break;
            case StoreResult result:
                TakeStoreResult(result, now);
                break;
            case CallResult result:
                parts.Requests.GoOnWith(result, now);
                break;
            case Input.Connected connected:
                Connect(connected.Broker, now);
                break;
            case Input.Disconnected disconnected:
                Disconnect(disconnected.Cause, now);
                break;
            case Input.Delivered delivered:
                parts.Outbox.NoteDelivered(delivered.Receipt);
                break;
            case Input.BrokerRefused refused:
                parts.Refusals.NoteRefused(refused.Refusal, now.Monotonic);
                break;
            case Input.BrokerAccepted accepted:
                parts.Refusals.NoteAccepted(accepted.Topic);
                break;
            case Input.BrokerLimited limited:
                parts.Link.Shortfalls = limited.Shortfalls;
                break;
            case Input.Overflowed overflowed:
                parts.Link.CountBadMessages(overflowed.Messages);
                parts.Reports.NoteOverflow(now);
                break;
            case Input.Reloaded reloaded:
                parts.Districts.TakeOwnFile(reloaded.File, now);
                backlog.NoteNews();
                break;
            case Input.ReloadFailed failed:
                parts.Districts.Refuse(failed.Cause);
                backlog.NoteNews();
                break;
            case Input.FilesInspected inspected:
                parts.Disk.NoteFiles(inspected.Files, now);
                break;
            case Input.UpgradeRead read:
                parts.Upgrades.Note(read.Report, now.Monotonic);
                break;
            case Input.Logged logged:
                parts.Output.Send(new Message(setup.Topic(Topics.Log), Payload.Json.Write(logged.Line)));
                break;
            case Input.Stopping:
                HasStopped = true;
                parts.Poster.SayGoodbye();
                parts.Author.SayGoodbye();
                break;
            case Input.Ended ended:
                End(ended.Exit);
                break;
            default:
                throw new UnreachableException($"No part takes {input.GetType().Name}.");
        }
    }

    private void TakeReports(IReadOnlyList<SensorReport> reports, Moment now)
    {
        if (reports.Any(report => report.Kind == ReportKind.Malformed))
            parts.Link.CountBadMessages();
        foreach (SensorReport report in reports)
            parts.Reports.Take(report, now);
    }

    private void Connect(string broker, Moment now)
    {
        parts.Link.NoteConnected(broker);
        foreach (DistrictDownload download in parts.Downloads)
            download.Standing.NoteConnected(now.Monotonic);
        parts.Street.State.Reconnected(now.Monotonic);
        parts.Reports.NoteLink(feed: null, trouble: null, now);
        parts.Author.StartAgain();
        parts.Poster.StartAgain();
        parts.Health.StartAgain();
        parts.Outbox.StartAgain();
        backlog.NoteNews();
    }

    private void Disconnect(string cause, Moment now)
    {
        parts.Link.NoteDisconnected(cause, now.Monotonic);
        foreach (DistrictDownload download in parts.Downloads)
            download.NoteDisconnected(now.Monotonic);
        parts.Reports.NoteLink(feed: null, cause, now);
        backlog.NoteNews();
    }

    private void End(string exit)
    {
        HasStopped = true;
        parts.Run.Exit = exit;
        parts.Writes.WriteAtOnce();
        if (!parts.Writes.Disk.IsLoaded)
            parts.Output.Call(new HostCall.LoadStore());
    }

    private void TakeSurvey(BoardSurvey survey, Moment now)
    {
        parts.Diagnosis.Survey = survey;
        parts.Run.Baselines = survey.Baselines;
        foreach (SensorStatus sensor in survey.Sensors)
        {
            // The rate that a car locks depends on whether it was shown. The stay keeps its true time, however long that takes.
            if (sensor.Display == DisplayState.InDoubt)
                continue;

            if (parts.Street.Bays.NoteDisplay(sensor))
                backlog.NotePricesStale();
            if (sensor.Sensor.Reporting is null && parts.Street.Sense(sensor, now))
                backlog.NoteOwnBayChanged();
        }

        if (parts.Requests.AwaitsRecheck && !survey.IsRechecking)
            parts.Requests.GoOnAfterRecheck(now);
        parts.Districts.NoteTime(now);
        parts.NextFiles.Review(now);
        backlog.NoteSurvey(now.Monotonic);
    }

    private void TakeStoreResult(StoreResult result, Moment now)
    {
        parts.Writes.Note(result, now.Monotonic);
        parts.Outbox.Note(result, now.Monotonic);
        if (result is not StoreResult.Loaded loaded)
            return;

        parts.Recall(loaded.Saved, now);
        backlog.NoteNews();
    }
}

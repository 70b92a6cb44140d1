using System.Diagnostics;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Saved;
using Kerbside.Protocol;
using Kerbside.Protocol.Transport;

namespace Kerbside.CabinetLoop;

/// <summary>Makes the machine's calls on its host, and words each answer as an input.</summary>
internal sealed class CallRunner(CabinetHost host)
{
    public bool IsRestartAsked { get; private set; }

    public StoreResult Load()
    {
        try
        {
            Records saved = host.Store.Load();
            return new StoreResult.Loaded(saved, host.Store.Figures);
        }
        catch (IOException error)
        {
            return new StoreResult.Failed(error.Message, host.Store.Figures);
        }
    }

    public StoreResult Write(Records records)
    {
        try
        {
            host.Store.Commit(records);
            return new StoreResult.Written(host.Store.Figures);
        }
        catch (IOException error)
        {
            return new StoreResult.Failed(error.Message, host.Store.Figures);
        }
    }

    /// <summary>The call's answer, or null if it is of a kind that has none.</summary>
    public Input? Run(HostCall call)
    {
        switch (call)
        {
            case HostCall.LoadStore:
                return Load();
            case HostCall.ReadOutbox read:
                return ReadOutbox(read);
            case HostCall.ReadHistory read:
                return ReadHistory(read);
            case HostCall.DecodeReport(string feed, Message message):
                return new Input.Reported(host.Board.Decode(feed, message.Topic, message.Payload, message.Retained));
            case HostCall.Calibrate calibrate:
                return new CallResult.Calibrated(host.Board.Calibrate(calibrate.Bay));
            case HostCall.ReadDisplays:
                return new CallResult.DisplaysRead(host.Board.ReadSimulatedDisplays());
            case HostCall.ReadStatus:
                return new CallResult.StatusRead(host.Computer.Read(), host.Board.Text());
            case HostCall.InspectFiles:
                return new Input.FilesInspected(host.Computer.InspectFiles());
            case HostCall.AskForUpgrade ask:
                return host.Computer.AskForUpgrade(ask.Version);
            case HostCall.ReadUpgrade:
                return new Input.UpgradeRead(host.Computer.ReadUpgrade());
            case HostCall.ReadLog read:
                return new CallResult.LogRead(host.Journal.Recent(read.Lines));
            case HostCall.StreamLog stream:
                host.Journal.Stream(stream.Level, stream.Length);
                return new CallResult.LogStreaming();
            default:
                RunWithNoAnswer(call);
                return null;
        }
    }

    private void RunWithNoAnswer(HostCall call)
    {
        switch (call)
        {
            case HostCall.Connect:
                foreach (ILink link in host.Links)
                    link.Start();
                break;
            case HostCall.Fetch fetch:
                host.Link.Fetch(fetch.Topic);
                break;
            case HostCall.StopFetching stop:
                host.Link.StopFetching(stop.Topic);
                break;
            case HostCall.Resubscribe:
                host.Link.Resubscribe();
                break;
            case HostCall.RestoreBaselines restore:
                host.Board.RestoreBaselines(restore.Baselines);
                break;
            case HostCall.RecheckBoard:
                host.Board.Recheck();
                break;
            case HostCall.Simulate simulate:
                host.Board.Simulate(simulate.Change);
                break;
            case HostCall.LookAtBroker:
                host.Computer.LookAtBroker();
                break;
            case HostCall.Restart:
                IsRestartAsked = true;
                break;
            default:
                throw new UnreachableException($"Nothing carries out {call.GetType().Name}.");
        }
    }

    private CallResult.HistoryRead ReadHistory(HostCall.ReadHistory read)
    {
        try
        {
            return new CallResult.HistoryRead(host.Store.ReadHistory(read.From, read.Most));
        }
        catch (IOException error)
        {
            return new CallResult.HistoryRead([], error.Message);
        }
    }

    private StoreResult ReadOutbox(HostCall.ReadOutbox read)
    {
        try
        {
            IReadOnlyList<OutboxEvent> events = host.Store.ReadOutbox(read.After, read.Most);
            return new StoreResult.OutboxRead(events, host.Store.Figures);
        }
        catch (IOException error)
        {
            return new StoreResult.OutboxUnreadable(error.Message, host.Store.Figures);
        }
    }
}

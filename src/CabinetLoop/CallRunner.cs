using System.Diagnostics;
using Kerbside.CabinetLoop.Stores;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Saved;

namespace Kerbside.CabinetLoop;

/// <summary>Makes the machine's calls on its host, and words each answer as an input.</summary>
internal sealed class CallRunner(CabinetHost host)
{
    public bool IsRestartAsked { get; private set; }

    public StoreResult Load() => UseStore(store => new StoreResult.Loaded(store.Load(), store.Figures));

    public StoreResult Write(Records records) =>
        UseStore(store =>
        {
            store.Commit(records);
            return new StoreResult.Written(store.Figures);
        });

    /// <summary>The call's answer, or null if it is of a kind that has none.</summary>
    public Input? Run(HostCall call)
    {
        switch (call)
        {
            case HostCall.LoadStore:
                return Load();
            case HostCall.ReadOutbox read:
                return UseStore(store => new StoreResult.OutboxRead(store.ReadOutbox(read.After, read.Most), store.Figures));
            case HostCall.Calibrate calibrate:
                return new CallResult.Calibrated(host.Board.Calibrate(calibrate.Bay));
            case HostCall.ReadDisplays:
                return new CallResult.DisplaysRead(host.Board.ReadSimulatedDisplays());
            case HostCall.ReadStatus:
                return new CallResult.StatusRead(host.Computer.Read(), host.Board.Text());
            case HostCall.InspectFiles:
                return new Input.FilesInspected(host.Computer.InspectFiles());
            case HostCall.ReadLog read:
                return new CallResult.LogRead(host.Journal.Recent(read.Lines));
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
                host.Link.Start();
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
            case HostCall.PassToBoard pass:
                host.Board.Receive(pass.Message.Topic, pass.Message.Payload, pass.Message.Retained);
                break;
            case HostCall.RecheckBoard:
                host.Board.Recheck();
                break;
            case HostCall.Simulate simulate:
                host.Board.Simulate(simulate.Change);
                break;
            case HostCall.StreamLog stream:
                host.Journal.Stream(stream.Level, stream.Length);
                break;
            case HostCall.Restart:
                IsRestartAsked = true;
                break;
            default:
                throw new UnreachableException($"Nothing carries out {call.GetType().Name}.");
        }
    }

    private StoreResult UseStore(Func<IStore, StoreResult> use)
    {
        try
        {
            return use(host.Store);
        }
        catch (IOException error)
        {
            return new StoreResult.Failed(error.Message, host.Store.Figures);
        }
    }
}

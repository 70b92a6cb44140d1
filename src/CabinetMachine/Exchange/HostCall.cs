using Kerbside.Domain.Boards;
using Kerbside.Protocol;
using Kerbside.Protocol.Events;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine.Exchange;

/// <summary>Something that the machine wants of its link, store, board or computer. An answer comes back as an input.</summary>
public abstract record HostCall
{
    /// <summary>Start the link, and those of any feeds.</summary>
    public sealed record Connect : HostCall;

    /// <summary>Subscribe, for this connection only, to a topic that retains a large message.</summary>
    public sealed record Fetch(string Topic) : HostCall;

    /// <summary>End a <see cref="Fetch"/>.</summary>
    public sealed record StopFetching(string Topic) : HostCall;

    /// <summary>Ask the broker for its retained messages again.</summary>
    public sealed record Resubscribe : HostCall;

    /// <summary>Read a store that could not be read at the start. It gives a <see cref="StoreResult"/>.</summary>
    public sealed record LoadStore : HostCall;

    /// <summary>Read the outbox's oldest events after a position. It gives a <see cref="StoreResult"/>.</summary>
    public sealed record ReadOutbox(long After, int Most) : HostCall;

    /// <summary>Read one series of past events, from a number on. It gives a <see cref="CallResult.HistoryRead"/>.</summary>
    public sealed record ReadHistory(EventNumber From, int Most) : HostCall;

    /// <summary>Have the board decode a message on one of the feeds. It gives an <see cref="Input.Reported"/>.</summary>
    public sealed record DecodeReport(string Feed, Message Message) : HostCall;

    /// <summary>Replace what the board's sensors have learned of their empty bays, by bay.</summary>
    public sealed record RestoreBaselines(IReadOnlyDictionary<string, FieldBaseline> Baselines) : HostCall;

    /// <summary>Start to try every chip.</summary>
    public sealed record RecheckBoard : HostCall;

    /// <summary>Take a sensor's reading for its empty bay. It gives a <see cref="CallResult.Calibrated"/>.</summary>
    public sealed record Calibrate(string Bay) : HostCall;

    /// <summary>Change a simulated board.</summary>
    public sealed record Simulate(SimulatedChange Change) : HostCall;

    /// <summary>Read a simulated board's displays. It gives a <see cref="CallResult.DisplaysRead"/>.</summary>
    public sealed record ReadDisplays : HostCall;

    /// <summary>Gives a <see cref="CallResult.StatusRead"/>.</summary>
    public sealed record ReadStatus : HostCall;

    /// <summary>Gives an <see cref="Input.FilesInspected"/>.</summary>
    public sealed record InspectFiles : HostCall;

    /// <summary>
    /// See the broker's certificates afresh. If that succeeds, an <see cref="Input.FilesInspected"/> comes later.
    /// </summary>
    public sealed record LookAtBroker : HostCall;

    /// <summary>Read the log's latest lines. It gives a <see cref="CallResult.LogRead"/>.</summary>
    public sealed record ReadLog(int Lines) : HostCall
    {
        /// <summary>The most that may be asked for, and so the most that a host need keep.</summary>
        public const int MaxLines = 200;
    }

    /// <summary>
    /// For a while, hand back each line of this level or above as an <see cref="Input.Logged"/>. It gives a
    /// <see cref="CallResult.LogStreaming"/>.
    /// </summary>
    public sealed record StreamLog(LogLevel Level, TimeSpan Length) : HostCall;

    /// <summary>Leave a version for the installer. It gives a <see cref="CallResult.UpgradeAsked"/>.</summary>
    public sealed record AskForUpgrade(string Version) : HostCall;

    /// <summary>Gives an <see cref="Input.UpgradeRead"/>.</summary>
    public sealed record ReadUpgrade : HostCall;

    /// <summary>Stop cleanly, and start again.</summary>
    public sealed record Restart : HostCall;
}

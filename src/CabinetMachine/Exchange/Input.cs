using Kerbside.Domain.Boards;
using Kerbside.Domain.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Reports;
using Kerbside.Protocol.Transport;

namespace Kerbside.CabinetMachine.Exchange;

/// <summary>
/// Something that has happened to a cabinet. It carries all of its data, so the machine never asks the world anything.
/// </summary>
public abstract record Input
{
    /// <summary>What the sensors say now.</summary>
    public sealed record Surveyed(BoardSurvey Survey) : Input;

    /// <summary>What some sensors have sent.</summary>
    public sealed record Reported(IReadOnlyList<SensorReport> Reports) : Input;

    /// <summary>A message has come on a feed's own link.</summary>
    public sealed record FeedReceived(string Feed, Message Message) : Input;

    /// <summary>A feed's own link has gone down for this reason, or has come up if there is none.</summary>
    public sealed record FeedLinked(string Feed, string? Trouble) : Input;

    /// <summary>All that a feed's own broker denies this connection.</summary>
    public sealed record FeedLimited(string Feed, IReadOnlyList<Shortfall> Shortfalls) : Input;

    /// <summary>A message has come from the broker.</summary>
    public sealed record Received(Message Message) : Input;

    /// <summary>Messages were turned away because too many were waiting.</summary>
    public sealed record Overflowed(long Messages) : Input;

    /// <summary>The link is up, to the broker with this URL.</summary>
    public sealed record Connected(string Broker) : Input;

    /// <summary>A connection ended, or an attempt failed.</summary>
    public sealed record Disconnected(string Cause) : Input;

    /// <summary>The broker has the message with this receipt.</summary>
    public sealed record Delivered(long Receipt) : Input;

    /// <summary>The broker would not take a message.</summary>
    public sealed record BrokerRefused(Refusal Refusal) : Input;

    /// <summary>A broker that has refused something has taken a message on this topic.</summary>
    public sealed record BrokerAccepted(string Topic) : Input;

    /// <summary>All that the broker denies this connection.</summary>
    public sealed record BrokerLimited(IReadOnlyList<Shortfall> Shortfalls) : Input;

    /// <summary>The cabinet's own district file has been read again.</summary>
    public sealed record Reloaded(DistrictFile File) : Input;

    /// <summary>The cabinet's own district file could not be read again.</summary>
    public sealed record ReloadFailed(string Cause) : Input;

    /// <summary>The answer to <see cref="HostCall.InspectFiles"/>.</summary>
    public sealed record FilesInspected(FileInspection Files) : Input;

    /// <summary>The answer to <see cref="HostCall.ReadUpgrade"/>. It has no report if no upgrade was ever begun.</summary>
    public sealed record UpgradeRead(UpgradeReport? Report) : Input;

    /// <summary>A line that a technician has asked to have streamed.</summary>
    public sealed record Logged(LogLine Line) : Input;

    /// <summary>A clean stop has begun. The machine says goodbye, and then only takes note of what is delivered.</summary>
    public sealed record Stopping : Input;

    /// <summary>The run is over, for a reason that the next one will report. The machine makes its last write.</summary>
    public sealed record Ended(string Exit) : Input;
}

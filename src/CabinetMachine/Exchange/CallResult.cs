using Kerbside.CabinetMachine.Saved;
using Kerbside.Domain.Boards;
using Kerbside.Protocol.Reports;

namespace Kerbside.CabinetMachine.Exchange;

/// <summary>The answer to a <see cref="HostCall"/> that a command made, and is waiting for.</summary>
public abstract record CallResult : Input
{
    /// <summary>The answer to <see cref="HostCall.ReadStatus"/>.</summary>
    /// <param name="Computer">How the computer is doing.</param>
    /// <param name="Display">The lines that the first text display should be showing.</param>
    public sealed record StatusRead(ComputerReading Computer, IReadOnlyList<string> Display) : CallResult;

    /// <summary>The answer to <see cref="HostCall.ReadLog"/>, oldest line first.</summary>
    public sealed record LogRead(IReadOnlyList<LogLine> Lines) : CallResult;

    /// <summary>The answer to <see cref="HostCall.ReadHistory"/>: the events, or why the disk could not be read.</summary>
    public sealed record HistoryRead(IReadOnlyList<NumberedEvent> Events, string? Error = null) : CallResult;

    /// <summary>The answer to <see cref="HostCall.StreamLog"/>.</summary>
    public sealed record LogStreaming : CallResult;

    /// <summary>The answer to <see cref="HostCall.Calibrate"/>. It has no baseline if the sensor has had no reading.</summary>
    public sealed record Calibrated(FieldBaseline? Baseline) : CallResult;

    /// <summary>The answer to <see cref="HostCall.AskForUpgrade"/>: the attempt that it will be, or why there is none.</summary>
    public sealed record UpgradeAsked(long Attempt, string? Refusal = null) : CallResult;

    /// <summary>The answer to <see cref="HostCall.ReadDisplays"/>: each display's lines.</summary>
    public sealed record DisplaysRead(IReadOnlyList<IReadOnlyList<string>> Displays) : CallResult;
}

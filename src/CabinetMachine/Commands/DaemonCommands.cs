using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.CabinetMachine.Logging;
using Kerbside.CabinetMachine.Requests;
using Kerbside.CabinetMachine.Saved;
using Kerbside.CabinetMachine.Storage;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Commands;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine.Commands;

/// <summary>The commands that read the daemon's log and audit trail, and restart it.</summary>
internal sealed class DaemonCommands(AuditTrail audit, OutputBuilder output)
{
    private const int UsualCount = 50;
    private static readonly TimeSpan UsualStream = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan LongestStream = TimeSpan.FromHours(1);

    public Command[] All =>
        [
            new(CommandNames.Logs, Effect.None, ReadLog),
            new(CommandNames.LogLevel, Effect.Passing, StreamLog),
            new(CommandNames.Audit, Effect.None, ReadAudit),
            new(CommandNames.Restart, Effect.Passing, Restart),
        ];

    private static int CountOf(Request request, int most) =>
        request.Arguments<CountArguments>().Count?.Within("count", 1, most) ?? UsualCount;

    private static Outcome ReadLog(Request request, Moment now)
    {
        var call = new HostCall.ReadLog(CountOf(request, HostCall.ReadLog.MaxLines));
        return Outcome.After<CallResult.LogRead>(call, read => Outcome.Of(new LogsReport(read.Lines)));
    }

    private static Outcome StreamLog(Request request, Moment now)
    {
        LogLevelArguments arguments = request.Arguments<LogLevelArguments>();
        if (arguments.Level is null)
            throw Arguments.Missing("level");
        LogLevel? level = LogLevels.Find(arguments.Level);
        if (level is null)
            throw new InputException(LogLevels.Unknown(arguments.Level));

        TimeSpan length = Arguments.Seconds(arguments.Seconds, LongestStream) ?? UsualStream;
        var result = new LogLevelResult(EnumNames.Of(level.Value), (long)length.TotalSeconds);
        return Outcome.After<CallResult.LogStreaming>(new HostCall.StreamLog(level.Value, length), _ => Outcome.Of(result));
    }

    private Outcome ReadAudit(Request request, Moment now)
    {
        int count = CountOf(request, StoreBounds.AuditEntries);
        return Outcome.Of(new AuditReport([.. audit.Entries.TakeLast(count)]));
    }

    private Outcome Restart(Request request, Moment now)
    {
        output.Call(new HostCall.Restart());
        return Outcome.Of(new RestartResult(Restarting: true));
    }
}

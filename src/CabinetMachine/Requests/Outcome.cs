using System.Text.Json;
using Kerbside.CabinetMachine.Clocks;
using Kerbside.CabinetMachine.Exchange;
using Kerbside.Protocol.Payloads;

namespace Kerbside.CabinetMachine.Requests;

/// <summary>
/// How far a command has got. The machine never waits, so a command that needs something says what, and how to go on.
/// </summary>
internal abstract record Outcome
{
    /// <summary>The command has run, and this is its answer's data.</summary>
    public static Outcome Of<T>(T data) => new Done(Payload.Json.ToElement(data));

    /// <summary>The command goes on once the host has answered a call. No other request runs in between.</summary>
    public static Outcome After<TResult>(HostCall call, Func<TResult, Outcome> goOn)
        where TResult : CallResult => new AwaitsCall(call, result => goOn((TResult)result));

    public sealed record Done(JsonElement Data) : Outcome;

    public sealed record AwaitsCall(HostCall Call, Func<CallResult, Outcome> GoOn) : Outcome;

    /// <summary>The command goes on once the board has tried every chip. Other requests run meanwhile.</summary>
    public sealed record AwaitsRecheck(Action Begin, Func<Moment, Outcome> GoOn) : Outcome;
}

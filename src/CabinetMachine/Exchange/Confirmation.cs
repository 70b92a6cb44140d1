using Kerbside.Protocol;

namespace Kerbside.CabinetMachine.Exchange;

/// <summary>An answer to a request. Exactly one of its forms is published, after its output's write.</summary>
/// <param name="IfWritten">For when that write has succeeded.</param>
/// <param name="Otherwise">For when it has failed, or there was none.</param>
public sealed record Confirmation(Message IfWritten, Message Otherwise);

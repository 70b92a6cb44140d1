namespace Kerbside.Protocol.Commands;

/// <summary>The answer to <c>simulate</c>.</summary>
/// <param name="Displays">Each display's lines. Null after a change, which takes a debounce to reach them.</param>
public sealed record SimulateResult(IReadOnlyList<IReadOnlyList<string>>? Displays);

namespace Kerbside.Domain.Boards;

/// <summary>A part, named as its faults name it.</summary>
/// <param name="Part">What it is.</param>
/// <param name="Address">Where it is.</param>
public sealed record BoardPart(string Part, string Address)
{
    /// <summary>Such as <c>MCP23017 at i2c-1 0x20</c>.</summary>
    public override string ToString() => $"{Part} at {Address}";
}

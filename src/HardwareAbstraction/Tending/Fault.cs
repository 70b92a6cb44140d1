namespace Kerbside.Hardware.Tending;

/// <summary>Something that is wrong, in words for a technician who must decide which part to bring.</summary>
internal sealed record Fault(string Part, string Address, string Problem, string Remedy, string? Bay = null)
{
    public override string ToString() => $"{Part} at {Address}{(Bay is null ? "" : $" (bay {Bay})")}: {Problem}";
}

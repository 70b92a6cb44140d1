namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>Which bay each motorist of a cascade wants, among those that nobody has wanted yet.</summary>
internal enum CascadeOrder
{
    /// <summary>The nearest to the bay that the last motorist wanted.</summary>
    Chase,

    /// <summary>The nearest to the bay that the first motorist wanted.</summary>
    Outward,
}

namespace Kerbside.Workbench.Replay.Grids;

/// <summary>How the streets of a made-up district without loops branch.</summary>
internal enum TreeShape
{
    /// <summary>Shortest paths from the middle of a grid.</summary>
    Compact,

    /// <summary>One long street.</summary>
    Line,

    /// <summary>Four streets from one crossing.</summary>
    Star,

    /// <summary>A main street, with side streets one block long.</summary>
    Comb,

    /// <summary>A street that wanders through a grid, and now and then branches.</summary>
    Straggling,
}

namespace Kerbside.Workbench.Replay.Grids;

/// <summary>The street between two neighbouring junctions of a grid, which are numbered row by row.</summary>
internal readonly record struct Block(int From, int To);

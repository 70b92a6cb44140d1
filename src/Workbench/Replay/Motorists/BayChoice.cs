namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>The bay that a motorist takes, and the walk from it to the bay that was wanted.</summary>
internal readonly record struct BayChoice(int Bay, double WalkMetres);

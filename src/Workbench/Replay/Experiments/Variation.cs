namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>An experiment under another assumption.</summary>
/// <param name="Name">A clause that follows "if".</param>
/// <param name="Experiment">What to run.</param>
internal sealed record Variation(string Name, Experiment Experiment);

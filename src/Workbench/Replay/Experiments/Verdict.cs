namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>What can be said of a <see cref="Difference"/>.</summary>
internal enum Verdict
{
    /// <summary>There was only one seed.</summary>
    CannotTell,

    /// <summary>No seed showed any difference.</summary>
    Same,

    WithinNoise,

    Less,

    More,
}

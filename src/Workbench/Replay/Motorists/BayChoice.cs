namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>The bay that a motorist takes.</summary>
/// <param name="Bay">An index into the district's bays.</param>
/// <param name="WalkMetres">From it to the bay that was wanted.</param>
/// <param name="CruiseMetres">What was driven in search of it.</param>
internal readonly record struct BayChoice(int Bay, double WalkMetres, double CruiseMetres = 0);

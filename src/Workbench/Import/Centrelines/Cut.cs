namespace Kerbside.Workbench.Import.Centrelines;

/// <summary>A stretch is to be split in two, which meet at this node.</summary>
internal readonly record struct Cut(int Stretch, int Node);

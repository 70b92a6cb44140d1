namespace Kerbside.Workbench.Import.Centrelines;

/// <summary>A straight part of a centreline, between two nodes.</summary>
internal readonly record struct Stretch(int From, int To)
{
    public int OtherEnd(int node) => node == From ? To : From;

    public bool SharesNodeWith(Stretch other) => Touches(other.From) || Touches(other.To);

    private bool Touches(int node) => node == From || node == To;
}

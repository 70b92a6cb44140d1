namespace Kerbside.Workbench.Import.Networks;

/// <summary>The street between two neighbouring points of a network.</summary>
internal sealed record Link(int From, int To, double Metres)
{
    public int OtherEnd(int point) => point == From ? To : From;
}

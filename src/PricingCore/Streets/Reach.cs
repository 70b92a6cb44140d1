namespace Kerbside.Pricing.Streets;

/// <summary>A point and the walk to it.</summary>
public readonly struct Reach
{
    internal Reach(int point, long micrometres)
    {
        Point = point;
        Micrometres = micrometres;
    }

    /// <summary>The point's index among the district's.</summary>
    public int Point { get; }

    /// <summary>The length of the walk.</summary>
    public long Micrometres { get; }
}

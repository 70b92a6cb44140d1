namespace Kerbside.Pricing.Streets;

/// <summary>A point and the walk to it. The order is total, so no result depends on how a heap breaks ties.</summary>
internal readonly record struct Reach(int Point, long Micrometres) : IComparable<Reach>
{
    public int CompareTo(Reach other) =>
        Micrometres != other.Micrometres ? (Micrometres < other.Micrometres ? -1 : 1) : Point - other.Point;
}

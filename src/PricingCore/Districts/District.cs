using System.Collections.Immutable;
using Kerbside.Pricing.Streets;

namespace Kerbside.Pricing.Districts;

/// <summary>A walkable area that is priced as one. Immutable, and valid once constructed.</summary>
public sealed class District
{
    private readonly Dictionary<string, int> _bayIndex;

    /// <summary>Checks the parts and puts them together.</summary>
    /// <exception cref="DistrictException">They do not make a district.</exception>
    public District(
        string id,
        long seed,
        Tariff tariff,
        PricingSettings pricing,
        IEnumerable<Point> points,
        IEnumerable<Street> streets,
        IEnumerable<Bay> bays
    )
    {
        (Id, Seed, Tariff, Pricing) = (id, seed, tariff, pricing);
        (Points, Streets, Bays) = ([.. points], [.. streets], [.. bays]);
        DistrictRules.CheckSettings(id, tariff, pricing);
        Dictionary<string, int> pointIndex = DistrictRules.IndexPoints(Points);
        _bayIndex = DistrictRules.IndexIds("bays", [.. Bays.Select(bay => bay.Id)]);
        Graph = new StreetGraph(Points.Count, DistrictRules.ResolveStreets(Streets, pointIndex));
        PointOfBay = [.. DistrictRules.ResolveBays(Bays, tariff, pointIndex, Graph)];
        DistrictRules.CheckConnected(Points, Graph);
        Segments =
        [
            .. Enumerable
                .Range(0, Bays.Count)
                .GroupBy(bay => Bays[bay].Cabinet, StringComparer.Ordinal)
                .Select(group => new Segment(group.Key, [.. group])),
        ];
    }

    /// <summary>The district's name in topics.</summary>
    public string Id { get; }

    /// <summary>Draws the grove.</summary>
    public long Seed { get; }

    /// <summary>The bounds on prices.</summary>
    public Tariff Tariff { get; }

    /// <summary>The policy and its parameters.</summary>
    public PricingSettings Pricing { get; }

    /// <summary>Junctions and the places of bays.</summary>
    public IReadOnlyList<Point> Points { get; }

    /// <summary>The streets: one piece, which may have loops.</summary>
    public IReadOnlyList<Street> Streets { get; }

    /// <summary>The bays. Elsewhere a bay is given by its index here.</summary>
    public IReadOnlyList<Bay> Bays { get; }

    /// <summary>The streets, for searching. It gives a point by its index in <see cref="Points"/>.</summary>
    public StreetGraph Graph { get; }

    /// <summary>For each bay, the index of its point.</summary>
    public ImmutableArray<int> PointOfBay { get; }

    /// <summary>Each cabinet with its bays, in the order in which <see cref="Bays"/> first names the cabinets.</summary>
    public IReadOnlyList<Segment> Segments { get; }

    /// <summary>Why this text cannot be the id of a district, a point, a bay or a cabinet, or null if it can.</summary>
    public static string? FaultInId(string id) => DistrictRules.FaultInId(id);

    /// <summary>The index of the bay with this id, or null.</summary>
    public int? FindBay(string id) => _bayIndex.TryGetValue(id, out int index) ? index : null;

    /// <summary>The same streets, bays and tariff under another seed and policy.</summary>
    public District With(long seed, PricingSettings pricing) => new(Id, seed, Tariff, pricing, Points, Streets, Bays);
}

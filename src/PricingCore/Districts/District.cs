using System.Collections.Immutable;
using Kerbside.Pricing.Streets;

namespace Kerbside.Pricing.Districts;

/// <summary>
/// A walkable area that is priced as one. Immutable, and valid once constructed: ids are unique, every bay is on a street, the
/// streets are in one piece, and every number is within the bounds that keep pricing exact.
/// </summary>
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
        Id = id;
        Seed = seed;
        Tariff = tariff;
        Pricing = pricing;
        Points = [.. points];
        Streets = [.. streets];
        Bays = [.. bays];

        SettingsRules.Check(id, tariff, pricing);
        SignRules.Check(Streets, Bays);
        LayoutRules.CheckPositions(Points);
        Dictionary<string, int> pointIndex = IdRules.Index("points", [.. Points.Select(point => point.Id)]);
        _bayIndex = IdRules.Index("bays", [.. Bays.Select(bay => bay.Id)]);
        Graph = new StreetGraph(Points.Count, LayoutRules.ResolveStreets(Streets, pointIndex));
        PointOfBay = [.. LayoutRules.ResolveBays(Bays, tariff, pointIndex, Graph)];
        LayoutRules.CheckConnected(Points, Graph);
        Segments = GroupByCabinet(Bays);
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

    /// <summary>The web address at which drivers find a bay, if the district has one.</summary>
    /// <exception cref="DistrictException">It is not an http or https address.</exception>
    public Uri? DriverPage
    {
        get;
        init
        {
            if (value is not null && SignRules.FaultInAddress(value) is { } fault)
                throw new DistrictException("driverPage", fault);
            field = value;
        }
    }

    /// <summary>The place and the cause of each value in its file that was passed over, and of an unknown currency.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Why this text cannot be the id of a district, a point, a bay or a cabinet, or null if it can.</summary>
    public static string? FaultInId(string id) => IdRules.FaultIn(id);

    /// <summary>The index of the bay with this id, or null.</summary>
    public int? FindBay(string id) => _bayIndex.TryGetValue(id, out int index) ? index : null;

    /// <summary>A bay's longest stay, which is its own or else the tariff's. Null if there is no limit.</summary>
    public TimeSpan? MaxStayOf(int bay) => Bays[bay].MaxStay ?? Tariff.MaxStay;

    /// <summary>The same streets, bays and tariff under another seed and policy.</summary>
    public District With(long seed, PricingSettings pricing) =>
        new(Id, seed, Tariff, pricing, Points, Streets, Bays) { DriverPage = DriverPage };

    /// <summary>The same streets and bays under another tariff.</summary>
    public District With(Tariff tariff) => new(Id, Seed, tariff, Pricing, Points, Streets, Bays) { DriverPage = DriverPage };

    /// <summary>How many of a cabinet's bays are not at a fixed rate.</summary>
    internal int CountPricedBays(Segment segment) => segment.Bays.Count(bay => Bays[bay].FixedRate is null);

    private static IReadOnlyList<Segment> GroupByCabinet(IReadOnlyList<Bay> bays)
    {
        IEnumerable<IGrouping<string, int>> cabinets = Enumerable
            .Range(0, bays.Count)
            .GroupBy(bay => bays[bay].Cabinet, StringComparer.Ordinal);
        return [.. cabinets.Select(owned => new Segment(owned.Key, [.. owned]))];
    }
}

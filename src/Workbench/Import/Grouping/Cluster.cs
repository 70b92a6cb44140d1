using Kerbside.Workbench.Import.Networks;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Grouping;

/// <summary>Bays that belong together: a cabinet's, or a district's.</summary>
internal sealed class Cluster
{
    private readonly Envelope _bounds;

    /// <param name="id">Its id, if it exists already.</param>
    /// <param name="bays">Its first bays.</param>
    public Cluster(string? id, IEnumerable<PlacedBay> bays)
    {
        Id = id;
        Bays = [.. bays];
        _bounds = new Envelope(Bays.Select(bay => bay.Row.Position!));
    }

    public string? Id { get; private set; }

    /// <summary>Whether it has yet to be given an id.</summary>
    public bool IsNew => Id is null;

    public List<PlacedBay> Bays { get; }

    /// <summary>The diagonal of the box around its bays.</summary>
    public double SpreadMetres => _bounds.Diameter;

    /// <summary>Gives each new cluster the next free number after a prefix. One may be listed more than once.</summary>
    public static void NumberNew(IEnumerable<Cluster> clusters, string prefix, IEnumerable<string> idsInUse)
    {
        HashSet<string> taken = [.. idsInUse];
        int number = 0;
        foreach (Cluster cluster in clusters)
        {
            while (cluster.IsNew)
            {
                number++;
                string id = $"{prefix}{number}";
                if (!taken.Contains(id))
                    cluster.Id = id;
            }
        }
    }

    /// <summary>The diagonal of the box around both, in metres.</summary>
    public double SpreadWith(Cluster other) => _bounds.ExpandedBy(other._bounds).Diameter;

    public bool SharesBlockWith(Cluster other)
    {
        HashSet<int> blocks = [.. Bays.Select(bay => bay.Block)];
        return other.Bays.Exists(bay => blocks.Contains(bay.Block));
    }

    public void Absorb(Cluster other)
    {
        Id ??= other.Id;
        Bays.AddRange(other.Bays);
        _bounds.ExpandToInclude(other._bounds);
    }
}

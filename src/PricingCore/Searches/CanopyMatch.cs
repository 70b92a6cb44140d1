using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Groves;

namespace Kerbside.Pricing.Searches;

/// <summary>
/// The TreeMatch of one canopy, and those of the canopies inside it. Each of its vertices has as many free servers as the part
/// that it stands for, so a request that is sent into a part always finds one there.
/// </summary>
internal sealed class CanopyMatch
{
    private readonly Canopy _canopy;
    private readonly CanopyMatch?[] _inner;
    private readonly Dictionary<int, int> _partOfVertex = [];

    private CanopyMatch(Canopy canopy, IReadOnlyList<int> servers, double epsilon, SeededRandom random)
    {
        _canopy = canopy;
        IEnumerable<int> serversByPart = canopy.Parts.Select(part => part.Vertices.Sum(vertex => servers[vertex]));
        Parts = new TreeMatch(canopy.Shape, serversByPart, epsilon, random);
        _inner = new CanopyMatch?[canopy.Parts.Length];
        for (int part = 0; part < canopy.Parts.Length; part++)
        {
            _inner[part] = Of(canopy.Parts[part], servers, epsilon, random);
            foreach (int vertex in canopy.Parts[part].Vertices)
                _partOfVertex.Add(vertex, part);
        }
    }

    /// <summary>Matches the part of a request to the part that serves it.</summary>
    public TreeMatch Parts { get; }

    /// <summary>Null for a single vertex, where there is nothing left to choose.</summary>
    public static CanopyMatch? Of(Part part, IReadOnlyList<int> servers, double epsilon, SeededRandom random) =>
        part.Inner is { } canopy ? new CanopyMatch(canopy, servers, epsilon, random) : null;

    public int PartOf(int vertex) => _partOfVertex[vertex];

    public int TopOf(int part) => _canopy.Parts[part].Top;

    public CanopyMatch? Inside(int part) => _inner[part];
}

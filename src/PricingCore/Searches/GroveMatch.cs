using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Partitions;
using Kerbside.Pricing.Trees;

namespace Kerbside.Pricing.Searches;

/// <summary>The paper's GroveMatch: a TreeMatch on every canopy of a grove.</summary>
/// <remarks>
/// It owns those TreeMatches. The top canopy's sends a request to a part, that part's to a smaller one, and so on down to a
/// vertex. Each is monotone, and a request enters a part at the vertex nearest to it, so the whole is monotone too.
/// </remarks>
public sealed class GroveMatch
{
    private const double GreatestAlpha = 1e6;
    private const double GreatestEpsilon = 0.5;
    private const int Bisections = 100;

    private readonly MetricTree _tree;
    private readonly CanopyMatch? _top;
    private int _freeInAll;

    /// <summary>Starts with every server free.</summary>
    /// <param name="grove">The grove.</param>
    /// <param name="servers">How many are at each vertex of its tree.</param>
    /// <param name="epsilon">The paper's ε, between 0 and 1.</param>
    /// <param name="random">Makes the choices.</param>
    public GroveMatch(Grove grove, IReadOnlyList<int> servers, double epsilon, SeededRandom random)
    {
        if (servers.Count != grove.Tree.Count || servers.Any(count => count < 0))
            throw new ArgumentException("Every vertex needs a count of zero or more.", nameof(servers));

        _tree = grove.Tree;
        _top = CanopyMatch.Of(grove.Whole, servers, epsilon, random);
        _freeInAll = servers.Sum();
    }

    /// <summary>
    /// The α and ε of the paper's analysis: α = ln n · (log_α Δ)², solved for α, and ε = 1 / log_α Δ, at most ½.
    /// </summary>
    /// <param name="servers">The paper's n.</param>
    /// <param name="spread">The paper's Δ: the depth of the tree over its shortest edge.</param>
    public static (double Alpha, double Epsilon) PaperSettings(int servers, double spread)
    {
        double logServers = PortableMath.Log(Math.Max(2, servers));
        double logSpread = PortableMath.Log(Math.Max(2, spread));
        double alpha = SolveForAlpha(logServers, logSpread);
        double epsilon = Math.Min(GreatestEpsilon, PortableMath.Log(alpha) / logSpread);
        return (alpha, epsilon);
    }

    /// <summary>Where the next request will go, wherever it arrives. Post its prices, and drivers make these choices.</summary>
    /// <exception cref="InvalidOperationException">No server is free.</exception>
    public MonotonePartition Partition()
    {
        RequireFreeServer();
        int[] leaders = new int[_tree.Count];
        for (int vertex = 0; vertex < leaders.Length; vertex++)
            leaders[vertex] = Route(vertex, static (parts, from) => parts.Partition().LeaderOf(from));
        return new MonotonePartition(_tree, leaders);
    }

    /// <summary>Serves a request, and returns the vertex of the server that it takes.</summary>
    /// <exception cref="InvalidOperationException">No server is free.</exception>
    public int Match(int request)
    {
        RequireFreeServer();
        _freeInAll--;
        return Route(request, static (parts, from) => parts.Match(from));
    }

    private static double SolveForAlpha(double logServers, double logSpread)
    {
        double low = Grove.LeastAlpha;
        double high = GreatestAlpha;
        for (int i = 0; i < Bisections; i++)
        {
            double middle = (low + high) / 2;
            double levels = logSpread / PortableMath.Log(middle);
            if (middle < logServers * PortableMath.Power(levels, 2))
                low = middle;
            else
                high = middle;
        }

        return low;
    }

    private void RequireFreeServer()
    {
        if (_freeInAll == 0)
            throw new InvalidOperationException("No server is free.");
    }

    /// <param name="request">The request's vertex.</param>
    /// <param name="choosePart">Given a canopy's TreeMatch and the part that the request is in, the part that serves it.</param>
    private int Route(int request, Func<TreeMatch, int, int> choosePart)
    {
        int vertex = request;
        CanopyMatch? canopy = _top;
        while (canopy is not null)
        {
            int from = canopy.PartOf(vertex);
            int to = choosePart(canopy.Parts, from);
            if (to != from)
                vertex = Entrance(canopy, to, vertex);
            canopy = canopy.Inside(to);
        }

        return vertex;
    }

    /// <summary>A request enters a part from below by its own ancestor, and from anywhere else by the part's top.</summary>
    private int Entrance(CanopyMatch canopy, int part, int request)
    {
        int top = canopy.TopOf(part);
        if (!_tree.IsUnder(request, top))
            return top;
        return _tree.PathUp(request).First(ancestor => canopy.PartOf(ancestor) == part);
    }
}

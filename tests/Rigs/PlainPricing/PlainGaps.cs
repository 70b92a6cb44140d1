using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Streets;

namespace Kerbside.Tests.Rigs.PlainPricing;

/// <summary>A bay's gap by its definition, from a table of all walks: it remembers nothing, and cuts no search short.</summary>
internal sealed class PlainGaps
{
    private const int Alternatives = 4;

    private readonly District _district;
    private readonly long[][] _walksBetweenPoints;

    public PlainGaps(District district)
    {
        _district = district;
        _walksBetweenPoints = [.. Enumerable.Range(0, district.Points.Count).Select(WalksFrom)];
    }

    /// <summary>In micrometres.</summary>
    public long Of(int bay, bool[] taken)
    {
        long walkNow = MeanWalkToAlternatives(bay, other => !taken[other]);
        long walkWhenEmpty = MeanWalkToAlternatives(bay, _ => true);
        return Math.Max(0, walkNow - walkWhenEmpty);
    }

    private long MeanWalkToAlternatives(int bay, Func<int, bool> isFree)
    {
        long[] walksToPoints = _walksBetweenPoints[_district.PointOfBay[bay]];
        IEnumerable<int> others = Enumerable.Range(0, _district.Bays.Count).Where(other => other != bay && isFree(other));
        IEnumerable<long> walks = others.Select(other => walksToPoints[_district.PointOfBay[other]]);
        return (long)walks.Order().Take(Alternatives).DefaultIfEmpty().Average();
    }

    private long[] WalksFrom(int start)
    {
        long[] walks = new long[_district.Points.Count];
        Array.Fill(walks, long.MaxValue);
        walks[start] = 0;

        var shortened = new Queue<int>([start]);
        while (shortened.TryDequeue(out int point))
        {
            foreach (Reach link in _district.Graph.LinksOf(point))
            {
                long walk = walks[point] + link.Micrometres;
                if (walk >= walks[link.Point])
                    continue;

                walks[link.Point] = walk;
                shortened.Enqueue(link.Point);
            }
        }

        return walks;
    }
}

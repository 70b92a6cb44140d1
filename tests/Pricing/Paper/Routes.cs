using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Groves;
using Kerbside.Pricing.Partitions;
using Kerbside.Pricing.Searches;
using Kerbside.Pricing.Trees;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>Runs an algorithm on a cascade. A route says where the car first parks, and where it is after each request.</summary>
internal static class Routes
{
    /// <summary>The grove that cuts every edge at once, so that its one canopy is the tree itself.</summary>
    public static Grove OneCanopy(MetricTree tree) => Grove.Build(tree, alpha: 2.0 * tree.Depths.Max(), new SeededRandom(0));

    public static int[] OfTreeSearch(Cascade cascade, double epsilon, SeededRandom random)
    {
        var search = new TreeSearch(cascade.Tree, cascade.IsSpot, cascade.Start, epsilon, random);
        List<int> route = [search.Car];
        foreach ((int step, int request) in cascade.Requests.Index())
        {
            if (cascade.Decommissions(step))
                search.Decommission(request);
            route.Add(search.Car);
        }

        return [.. route];
    }

    public static int[] Through(Grove grove, GroveForm form, Cascade cascade, double epsilon, SeededRandom random) =>
        form switch
        {
            GroveForm.GroveMatch => Of(cascade, new GroveMatch(grove, cascade.Servers, epsilon, random).Match),
            GroveForm.Clocks => OfClocks(cascade, grove, epsilon, random),
        };

    /// <summary>Every driver goes to the leader that the cabinets work out from the free bays.</summary>
    public static int[] OfClocks(Cascade cascade, Grove grove, double epsilon, SeededRandom random)
    {
        var order = new LeaderOrder(grove, cascade.IsSpot, epsilon, random);
        int[] freeBays = [.. order.Original.Select(vertex => cascade.Servers[vertex])];
        int[] leaders = new int[freeBays.Length];
        return Of(cascade, Match);

        int Match(int request)
        {
            order.Partition(freeBays, leaders);
            int leader = leaders[Array.IndexOf(order.Original, request)];
            freeBays[leader]--;
            return order.Original[leader];
        }
    }

    /// <summary>Every driver takes the nearest free server, as under a flat price.</summary>
    public static int[] OfGreedy(Cascade cascade)
    {
        int[] freeServers = [.. cascade.Servers];
        return Of(cascade, Match);

        int Match(int request)
        {
            long?[] flatPrices = RationalDriver.FlatPrices(freeServers);
            int server = MonotonePartition.FromPrices(cascade.Tree, flatPrices).LeaderOf(request);
            freeServers[server]--;
            return server;
        }
    }

    /// <summary>The steps at which the car moves, with where from and where to.</summary>
    public static IEnumerable<(int Step, int From, int To)> Jumps(int[] route)
    {
        for (int step = 0; step + 1 < route.Length; step++)
        {
            if (route[step] != route[step + 1])
                yield return (step, route[step], route[step + 1]);
        }
    }

    /// <summary>In a matching, the driver who finds the car in the last server at its vertex takes the car's role.</summary>
    private static int[] Of(Cascade cascade, Func<int, int> match)
    {
        int car = match(cascade.Start);
        List<int> route = [car];
        foreach ((int step, int request) in cascade.Requests.Index())
        {
            int server = match(request);
            if (request == car && cascade.Decommissions(step))
                car = server;
            else if (server != request)
                Assert.Fail($"At step {step}, a request was sent from a free server at {request} to {server}.");
            route.Add(car);
        }

        return [.. route];
    }
}

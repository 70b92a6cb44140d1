using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Groves;

namespace Kerbside.Tests.Pricing.Paper;

/// <summary>
/// The bound of (1 + ε)H + ln d / ε on the jumps of the core phase. It is slack on a random tree, so these two cascades
/// bring a right algorithm close to it. The car starts at a root with no spot, so every jump is in the core phase.
/// </summary>
public class JumpBoundTests
{
    private const int Legs = 8;
    private const int SpotsPerLeg = 30;
    private const int Runs = 200;
    private const double Epsilon = 0.25;
    private const double LeastShareOfBound = 0.75;

    private static readonly Cascade LegByLeg = Cascades.LegByLeg(Legs, SpotsPerLeg);
    private static readonly Cascade RingByRing = Cascades.RingByRing(Legs, SpotsPerLeg);

    private readonly SeededRandom _random = new(0);

    [Fact]
    public void The_core_phase_keeps_its_bound_when_legs_fill_one_by_one() => AssertTreeSearchKeepsBound(LegByLeg);

    [Fact]
    public void The_core_phase_keeps_its_bound_when_legs_fill_together() => AssertTreeSearchKeepsBound(RingByRing);

    [Fact]
    public void The_clocks_keep_the_bound_when_legs_fill_one_by_one() => AssertClocksKeepBound(LegByLeg);

    [Fact]
    public void The_clocks_keep_the_bound_when_legs_fill_together() => AssertClocksKeepBound(RingByRing);

    private static void AssertKeepsBound(Cascade cascade, Func<int[]> drawRoute)
    {
        double bound = new PlainExperts(cascade.Tree, cascade.IsSpot, Epsilon).BoundOnJumps;
        double[][] odds = PlainSearch.PapersOdds(cascade, Epsilon);
        double expectedJumps = cascade.Requests.Select((spot, step) => odds[step][spot]).Sum();
        Assert.InRange(expectedJumps, LeastShareOfBound * bound, bound);

        double[] jumps = Samples.Draw<double>(Runs, () => Routes.Jumps(drawRoute()).Count());

        Assert.InRange(jumps.Average(), 0, bound);
        Samples.AssertMeanInRange(jumps, expectedJumps, expectedJumps);
    }

    private void AssertTreeSearchKeepsBound(Cascade cascade) =>
        AssertKeepsBound(cascade, () => Routes.OfTreeSearch(cascade, Epsilon, _random));

    private void AssertClocksKeepBound(Cascade cascade)
    {
        Grove grove = Routes.OneCanopy(cascade.Tree);
        AssertKeepsBound(cascade, () => Routes.OfClocks(cascade, grove, Epsilon, _random));
    }
}

using Kerbside.Pricing.Counts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Policies;
using Kerbside.Pricing.Prices;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay.Grids;

namespace Kerbside.Tests.Pricing.Prices;

/// <summary>What must hold for any policy. A new member of <see cref="Policy"/> comes under these tests by itself.</summary>
public class EveryPolicyTests
{
    public static TheoryData<Policy> Policies => [.. Enum.GetValues<Policy>()];

    [Theory]
    [MemberData(nameof(Policies))]
    public void It_has_exactly_one_descriptor_which_its_name_finds(Policy policy)
    {
        PolicyDescriptor descriptor = Assert.Single(PolicyList.All, listed => listed.Policy == policy);

        Assert.Same(descriptor, PolicyList.Of(policy));
        Assert.Same(descriptor, PolicyList.Find($" {descriptor.Name.ToUpperInvariant()} "));
        Assert.NotEmpty(descriptor.Summary);
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_district_file_can_name_it(Policy policy)
    {
        string text = DistrictJson.Write(Towns.Street(policy: policy));

        Assert.Equal(policy, DistrictJson.Parse(text).Pricing.Policy);
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void Its_descriptor_says_truly_whether_averages_counts_and_the_seed_matter(Policy policy)
    {
        PolicyDescriptor descriptor = PolicyList.Of(policy);
        int?[] usual = BusyGrid(policy, seed: 1).AllPrices();
        int?[] underAnotherSeed = BusyGrid(policy, seed: 2).AllPrices();
        Pricer withAverages = BusyGrid(policy, seed: 1);
        for (int bay = 0; bay < usual.Length; bay++)
            withAverages.SetAverage(bay, 10);
        Pricer withCounts = BusyGrid(policy, seed: 1);
        withCounts.SetCounts(0, new StayCounts(Arrivals: 9, Departures: 9, SurchargeSteps: 0, TurnoverTenths: 20));

        Assert.Equal(descriptor.Steers, !usual.SequenceEqual(underAnotherSeed));
        Assert.Equal(descriptor.UsesDemand, !usual.SequenceEqual(withAverages.AllPrices()));
        Assert.Equal(descriptor.UsesCounts, !usual.SequenceEqual(withCounts.AllPrices()));
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void The_parts_that_explain_a_rate_add_up_to_it(Policy policy)
    {
        Pricer pricer = BusyGrid(policy, seed: 1);

        for (int bay = 0; bay < pricer.District.Bays.Count; bay++)
            Assert.Equal(pricer.StepsOf(bay) ?? 0, pricer.PartsOf(bay).Sum(part => part.Steps));
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void Repricing_after_a_change_allocates_nothing(Policy policy)
    {
        var pricer = new Pricer(Grid(policy, seed: 1));
        FillAndEmpty(pricer);
        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();

        FillAndEmpty(pricer);

        Assert.Equal(allocatedBefore, GC.GetAllocatedBytesForCurrentThread());
    }

    private static District Grid(Policy policy, long seed) =>
        GridTown.Draw(5, 4, seed: 1).With(seed, new PricingSettings { Policy = policy });

    private static Pricer BusyGrid(Policy policy, long seed)
    {
        var pricer = new Pricer(Grid(policy, seed));
        for (int bay = 0; bay < pricer.District.Bays.Count; bay++)
            pricer.SetTaken(bay, bay % 17 > 2);
        return pricer;
    }

    /// <summary>Bay 0 stays free, so asking its price after each change makes the pricer reprice.</summary>
    private static void FillAndEmpty(Pricer pricer)
    {
        ReadOnlySpan<bool> takenThenFree = [true, false];
        foreach (bool taken in takenThenFree)
        {
            for (int bay = 1; bay <= 300; bay++)
            {
                pricer.SetTaken(bay, taken);
                pricer.SetCounts(0, new StayCounts(Arrivals: bay, Departures: 9, SurchargeSteps: 0, TurnoverTenths: 20));
                pricer.PriceOf(0);
            }
        }
    }
}

using System.IO.Hashing;
using System.Text;
using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Counts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Pricing.Stages;
using Kerbside.Tests.Rigs;
using Kerbside.Workbench.Replay.Grids;

namespace Kerbside.Tests.Pricing.Prices;

/// <summary>Cabinets on different releases and processors must agree, so these figures must never change.</summary>
public class PinnedPriceTests
{
    [Theory]
    [InlineData(1, Policy.Trimmed, "6b9de6d3", "530166ee")]
    [InlineData(2, Policy.TreeMatch, "8e539d06", "d8b751cb")]
    [InlineData(-3, Policy.Demand, "f1493adc", "f3854500")]
    [InlineData(4, Policy.Harmonic, "b64a04e9", "ffe2441f")]
    public void The_grove_and_the_prices_of_a_seed_are_pinned(long seed, Policy policy, string groveHash, string pricesHash)
    {
        District district = GridTown.Draw(4, 3, seed).With(seed, new PricingSettings { Policy = policy });
        var pricer = new Pricer(district);
        var averages = new DemandAverages(Enumerable.Range(0, district.Bays.Count));

        for (int bay = 0; bay < district.Bays.Count; bay++)
            pricer.SetTaken(bay, bay % 17 > 2);
        for (int sample = 0; sample < 20; sample++)
            averages.Sample(pricer);

        Assert.Equal(groveHash, HashOf(PricingPlan.Of(district).PointAt));
        Assert.Equal(pricesHash, HashOf(pricer.AllPrices()));
    }

    [Theory]
    [InlineData(1, 0, "70674f07")]
    [InlineData(5, 1, "fdeda10d")]
    [InlineData(-6, 3, "79c6b8c7")]
    public void The_adaptive_prices_of_a_seed_are_pinned(long seed, int departuresPerSample, string pricesHash)
    {
        District district = GridTown.Draw(4, 3, seed).WithMin(50).With(seed, new PricingSettings { Policy = Policy.Adaptive });
        var pricer = new Pricer(district);
        var averages = new DemandAverages(Enumerable.Range(0, district.Bays.Count));

        for (int bay = 0; bay < district.Bays.Count; bay++)
            pricer.SetTaken(bay, bay % 17 > 2);
        for (int sample = 0; sample < 20; sample++)
            averages.Sample(pricer);
        foreach ((int index, Segment segment) in district.Segments.Index())
            pricer.SetCounts(index, TwoHoursCounts(district, segment, arrivalsPerSample: 1 + (index % 5), departuresPerSample));

        Assert.Equal(pricesHash, HashOf(pricer.AllPrices()));
    }

    [Fact]
    public void The_generator_is_SplitMix64_and_the_logarithm_is_accurate()
    {
        var random = new SeededRandom(0);
        Assert.Equal(0xE220A8397B1DCDAFUL, random.NextBits());
        Assert.Equal(0x6E789E6AA1B965F4UL, random.NextBits());

        for (int i = 0; i < 1000; i++)
        {
            int exponent = (i % 80) - 40;
            double value = Math.ScaleB(random.NextDouble(), exponent);
            Assert.Equal(Math.Log(value), PortableMath.Log(value), tolerance: 1e-13);
        }
    }

    private static StayCounts TwoHoursCounts(District district, Segment segment, int arrivalsPerSample, int departuresPerSample)
    {
        var counter = new StayCounter(district, segment);
        for (int sample = 0; sample < 20; sample++)
        {
            for (int car = 0; car < arrivalsPerSample; car++)
                counter.Arrive(segment.Bays[0], surchargeSteps: sample / 2);
            for (int car = 0; car < departuresPerSample; car++)
                counter.Depart(segment.Bays[0]);
            counter.Sample();
        }

        counter.Publish(haveBaysChanged: true, TimeSpan.Zero);
        return counter.Published;
    }

    private static string HashOf<T>(T[] values)
    {
        byte[] text = Encoding.ASCII.GetBytes(string.Join(',', values));
        return $"{XxHash32.HashToUInt32(text):x8}";
    }
}

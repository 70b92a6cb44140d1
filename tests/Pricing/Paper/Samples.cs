namespace Kerbside.Tests.Pricing.Paper;

/// <summary>Compares samples with exact figures, within tolerances that follow from the size of the sample.</summary>
internal static class Samples
{
    // For one comparison of a right algorithm. The tests make some thousands.
    private const double ChanceOfFalseAlarm = 1e-7;
    private const double StandardErrors = 5;
    private const double Rounding = 1e-9;

    public static T[] Draw<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

    /// <summary>The tolerance is Bernstein's, at most 0.06 for 3,000 draws. What is impossible or certain has none.</summary>
    public static void AssertShare(double odds, int hits, int draws, string what)
    {
        double variance = odds * (1 - odds);
        double logPerDraw = Math.Log(2 / ChanceOfFalseAlarm) / draws;
        double tolerance = Rounding;
        if (variance > Rounding)
            tolerance = Math.Sqrt(2 * variance * logPerDraw) + (2 * logPerDraw / 3);

        double share = (double)hits / draws;
        if (Math.Abs(share - odds) > tolerance)
            Assert.Fail($"The share of {what} is {share:F3}, and should be {odds:F3} ± {tolerance:F3}.");
    }

    /// <summary>The mean may miss the range by five of the sample's standard errors.</summary>
    public static void AssertMeanInRange(double[] sample, double low, double high)
    {
        double mean = sample.Average();
        double variance = sample.Sum(value => (value - mean) * (value - mean)) / (sample.Length - 1);
        double tolerance = StandardErrors * Math.Sqrt(variance / sample.Length);
        string finding = $"The mean is {mean:F1} ± {tolerance:F1}, and should be from {low:F1} to {high:F1}.";
        TestContext.Current.TestOutputHelper!.WriteLine(finding);
        if (mean < low - tolerance || mean > high + tolerance)
            Assert.Fail(finding);
    }

    /// <summary>
    /// Checks where the car is at every step, and where it jumps to. A car that moves only when it is displaced must arrive at a
    /// vertex with just the chance that the vertex gains.
    /// </summary>
    public static void AssertPlacesAndJumps(double[][] odds, int[][] routes)
    {
        for (int step = 0; step < odds.Length; step++)
        {
            int[] cars = new int[odds[step].Length];
            int[] arrivals = new int[cars.Length];
            foreach (int[] route in routes)
            {
                cars[route[step]]++;
                if (step == 0 || route[step - 1] != route[step])
                    arrivals[route[step]]++;
            }

            for (int vertex = 0; vertex < cars.Length; vertex++)
            {
                double oddsBefore = step == 0 ? 0 : odds[step - 1][vertex];
                double gain = Math.Max(0, odds[step][vertex] - oddsBefore);
                AssertShare(odds[step][vertex], cars[vertex], routes.Length, $"cars at {vertex} after {step} requests");
                AssertShare(gain, arrivals[vertex], routes.Length, $"jumps to {vertex} on request {step}");
            }
        }
    }
}

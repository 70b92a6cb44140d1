namespace Kerbside.Workbench.Replay.Experiments;

/// <summary>The 95% confidence interval of a mean, by Student's t.</summary>
internal static class ConfidenceInterval
{
    private const double NormalQuantile = 1.96;

    // The first two terms of the series by which t exceeds the normal quantile, in powers of 1 / degrees of freedom.
    private const double FirstCorrection = 2.37;
    private const double SecondCorrection = 2.82;

    // By degrees of freedom from 1. Beyond these the series is close enough.
    private static readonly double[] SmallSampleT = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228];

    /// <summary>Half the width of the interval; null for fewer than two values.</summary>
    public static double? Margin(IReadOnlyCollection<double> values)
    {
        if (values.Count < 2)
            return null;

        int degreesOfFreedom = values.Count - 1;
        double mean = values.Average();
        double variance = values.Sum(value => (value - mean) * (value - mean)) / degreesOfFreedom;
        return StudentsT(degreesOfFreedom) * Math.Sqrt(variance / values.Count);
    }

    private static double StudentsT(int degreesOfFreedom)
    {
        if (degreesOfFreedom <= SmallSampleT.Length)
            return SmallSampleT[degreesOfFreedom - 1];
        return NormalQuantile + (FirstCorrection / degreesOfFreedom) + (SecondCorrection / degreesOfFreedom / degreesOfFreedom);
    }
}

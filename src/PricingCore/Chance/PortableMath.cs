namespace Kerbside.Pricing.Chance;

/// <summary>Functions built from + − × ÷ alone, which IEEE 754 fixes to the bit. The C library's are not fixed.</summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const int SeriesTerms = 12;

    /// <summary>The natural logarithm of a positive number.</summary>
    public static double Log(double value)
    {
        int exponent = Math.ILogB(value * Math.Sqrt(2));
        double nearOne = Math.ScaleB(value, -exponent);

        // ln x = 2 atanh((x − 1) / (x + 1)). Here the ratio is under 0.18, so twelve terms exhaust a double.
        double ratio = (nearOne - 1) / (nearOne + 1);
        double series = 0;
        for (int term = SeriesTerms - 1; term >= 0; term--)
        {
            double coefficient = 1.0 / ((2 * term) + 1);
            series = (series * ratio * ratio) + coefficient;
        }

        return (2 * ratio * series) + (exponent * Ln2);
    }

    public static double Power(double value, int exponent)
    {
        double product = 1;
        for (int i = 0; i < exponent; i++)
            product *= value;
        return product;
    }
}

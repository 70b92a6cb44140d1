using Kerbside.Domain.Bays;
using Kerbside.Workbench.Replay.Days;
using Kerbside.Workbench.Replay.Experiments;

namespace Kerbside.Workbench.Replay.Findings;

/// <summary>One of the figures by which a council judges a policy.</summary>
/// <param name="Name">In lower case.</param>
/// <param name="Key">As JSON spells it.</param>
/// <param name="Of">Reads it.</param>
/// <param name="Unit">The symbol that follows an amount, or null for money.</param>
/// <param name="Basis">What the amount is for, such as "an hour".</param>
internal sealed record Measure(string Name, string Key, Func<Outcome, double> Of, string? Unit, Func<Outcome, string> Basis)
{
    // From here on, cents are clutter.
    private const double LargeSum = 100;

    private const double FewMinorUnits = 10;

    public static Measure TimeLost { get; } =
        new("time lost", "meanSecondsLost", run => run.MeanSecondsLost, "s", _ => "a driver");

    public static IReadOnlyList<Measure> All { get; } =
    [
        TimeLost,
        new("walk", "meanWalkMetres", run => run.MeanWalkMetres, "m", _ => "a driver"),
        new("price paid", "meanPrice", run => run.MeanPrice, Unit: null, _ => "an hour"),
        new("revenue", "revenue", run => run.Revenue, Unit: null, run => $"in {run.Hours:F1} hours"),
    ];

    public string Heading => char.ToUpperInvariant(Name[0]) + Name[1..];

    /// <summary>An amount that is not negative, with its unit.</summary>
    public string Format(double amount, Currency currency)
    {
        if (Unit is not null)
            return amount is > 0 and < 1 ? $"{amount:F2} {Unit}" : $"{amount:F1} {Unit}";

        double mainUnits = amount / currency.MinorUnitsInOne;
        return mainUnits < LargeSum ? currency.Format((long)Math.Round(amount)) : WholeSum(mainUnits, currency);
    }

    /// <summary>A difference in a few words, such as "4.8 s less (± 0.5 s)".</summary>
    public string Describe(Difference difference, Currency currency)
    {
        // A few cents need another decimal, or a real difference would look no larger than its margin.
        if (Unit is null && Math.Abs(difference.Mean) < FewMinorUnits)
        {
            var inTenths = new Difference(10 * difference.Mean, 10 * difference.Margin);
            return Word(inTenths, currency with { Decimals = currency.Decimals + 1 });
        }

        return Word(difference, currency);
    }

    private string Word(Difference difference, Currency currency)
    {
        string size = Format(Math.Abs(difference.Mean), currency);
        string direction = difference.Mean < 0 ? "less" : "more";
        string margin = FormatMargin(difference, currency);
        return difference.Verdict switch
        {
            Verdict.CannotTell => difference.Mean == 0 ? "the same" : $"{size} {direction} (may be chance)",
            Verdict.Same => "the same",
            Verdict.WithinNoise => $"within the noise ({size} {direction}, ± {margin})",
            Verdict.Less or Verdict.More => $"{size} {direction} (± {margin})",
        };
    }

    private static string WholeSum(double mainUnits, Currency currency) => $"{currency.Symbol}{mainUnits:N0}";

    /// <summary>Money is rounded up, so that no margin seems to be zero, and as coarsely as its difference.</summary>
    private string FormatMargin(Difference difference, Currency currency)
    {
        double margin = difference.Margin ?? 0;
        if (Unit is not null)
            return Format(margin, currency);
        if (Math.Abs(difference.Mean) / currency.MinorUnitsInOne >= LargeSum)
            return WholeSum(Math.Ceiling(margin / currency.MinorUnitsInOne), currency);
        return Format(Math.Ceiling(margin), currency);
    }
}

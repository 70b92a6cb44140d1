using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Rates;

/// <summary>The options of <c>rates</c> that give the limits of a rule, in minor units.</summary>
internal sealed class LimitOptions(Verb verb)
{
    private const int MostMinorUnits = 100_000_000;
    private const int TariffStepsInAStep = 5;
    private const int StepsInTheLeast = 2;

    private readonly Func<long?> _step = Declare(verb, "--step", "Rates move by this; five of the tariff's steps by default.", 1);
    private readonly Func<long?> _least = Declare(verb, "--least", "The lowest rate; tariff.min, or two steps, by default.", 0);
    private readonly Func<long?> _most = Declare(verb, "--most", "The highest rate; tariff.max by default.", 0);
    private readonly Func<long?> _largestChange = Declare(
        verb,
        "--max-change",
        "The largest change from the rate in force; one step by default.",
        least: 1
    );

    /// <summary>A range that was not asked for is wide enough for every rate in force.</summary>
    public RateLimits Read(District district)
    {
        Tariff tariff = district.Tariff;
        DayPart[] week = OrdinaryWeek.Cut(OrdinaryWeek.Under(tariff), TariffCalendar.TimesOfChange(tariff));
        int[] inForce = [.. district.Segments.SelectMany(_ => week, (segment, part) => RateAt(segment.Cabinet, part))];
        int step = (int?)_step() ?? TariffStepsInAStep * tariff.Step.MinorUnits;
        int most = (int?)_most() ?? Math.Max(tariff.Max.MinorUnits, inForce.Max());
        int usualLeast = Math.Min(tariff.Min?.MinorUnits ?? StepsInTheLeast * step, inForce.Min());
        int least = (int?)_least() ?? Math.Min(usualLeast, most);
        int largestChange = (int?)_largestChange() ?? step;
        if (least > most)
            throw new InputException($"--least: {least} is above the highest rate, {most}");
        if (largestChange < step)
            throw new InputException($"--max-change: {largestChange} is less than the step of {step}, so no rate could move");
        return new RateLimits(step, least, most, largestChange);

        int RateAt(string cabinet, DayPart part) => Terms.At(tariff, part.Start, cabinet).Base.MinorUnits;
    }

    private static Func<long?> Declare(Verb verb, string flag, string help, int least) =>
        verb.Whole(flag, "CENTS", help, least, MostMinorUnits);
}

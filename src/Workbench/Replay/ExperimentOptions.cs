using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Grids;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay;

/// <summary>The options of <c>replay</c> that say what to assume of drivers, sensors and made-up streets.</summary>
internal sealed class ExperimentOptions(Verb verb)
{
    private const double LeastLoad = 0.01;
    private const double MostLoad = 100;
    private const double MostSeconds = 3600;
    private const double LeastWorth = 0.01;
    private const double MostWorth = 100_000_000;
    private const string WorthFlag = "--time-worth";

    private readonly Func<bool> _isFresh = verb.Flag(
        "--fresh",
        "Draw every driver anew from the stays, so that they compete for bays as real ones do. Scenarios always do."
    );
    private readonly Func<double?> _load = verb.Number("--load", "X", "Scale the number of drivers.", LeastLoad, MostLoad);
    private readonly Func<long?> _firstSeed = verb.Whole(
        "--seed",
        "N",
        "The first seed; by default the district's, or 1.",
        long.MinValue,
        long.MaxValue
    );
    private readonly Func<double?> _guidedShare = verb.Number(
        "--guided",
        "FRACTION",
        "The share of drivers who see every price; 1 by default. The rest cruise, and see a price only beside its bay.",
        least: 0,
        most: 1
    );
    private readonly Func<double?> _ignoringShare = verb.Number(
        "--ignore-prices",
        "FRACTION",
        "The share of drivers who just take the nearest bay.",
        least: 0,
        most: 1
    );
    private readonly Func<string?> _timeWorth = verb.Text(
        WorthFlag,
        "AMOUNT",
        "What an hour is worth to a driver, in dollars or the like: 4, or a range such as 4-30. By default the tariff says."
    );
    private readonly Func<double?> _secondsAhead = verb.Number(
        "--choose-ahead",
        "SECONDS",
        "Guided drivers choose this long before they arrive.",
        least: 0,
        MostSeconds
    );
    private readonly Func<double?> _secondsLate = verb.Number(
        "--sensor-delay",
        "SECONDS",
        "Prices learn of each car this much later.",
        least: 0,
        MostSeconds
    );
    private readonly Func<string?> _shape = verb.Choice(
        "--shape",
        "The streets of a cascade that has no DISTRICT; compact by default.",
        [.. Enum.GetValues<TreeShape>().Select(EnumNames.Of)]
    );
    private readonly Func<double?> _otherTraffic = verb.Number(
        "--amid",
        "FRACTION",
        "The share of bays that other drivers fill during a cascade.",
        least: 0,
        most: 1
    );

    /// <exception cref="InputException">An option is wrong, or does not apply to the scenario.</exception>
    public Experiment Read(DistrictFile? file, Scenario scenario)
    {
        if (scenario.IsCascade && _load() is not null)
            throw new InputException($"--load does not apply to {scenario.Name}, which has one driver for each bay");
        if (!scenario.IsCascade && _otherTraffic() is not null)
            throw new InputException($"--amid applies only to the scenarios {Scenarios.CascadeNames}");
        if (_shape() is not null && (file is not null || !scenario.IsCascade))
            throw new InputException($"--shape applies only to the scenarios {Scenarios.CascadeNames}, with no DISTRICT file");

        Scenario drawn = _isFresh() ? scenario.Fresh ?? scenario : scenario;
        var experiment = new Experiment(file, drawn)
        {
            Load = _load() ?? 1,
            FirstSeed = _firstSeed(),
            Shape = _shape() is { } shape ? Enum.Parse<TreeShape>(shape, ignoreCase: true) : TreeShape.Compact,
            OtherTraffic = _otherTraffic() ?? 0,
        };
        return experiment with { Assumptions = ReadAssumptions(Currency.Of(experiment.Tariff.Currency)) };
    }

    private Assumptions ReadAssumptions(Currency currency) =>
        new()
        {
            IgnoringShare = _ignoringShare() ?? 0,
            GuidedShare = _guidedShare() ?? 1,
            TimeWorth = ReadTimeWorth(currency),
            ChoosesAhead = TimeSpan.FromSeconds(_secondsAhead() ?? 0),
            SensorDelay = TimeSpan.FromSeconds(_secondsLate() ?? 0),
        };

    private TimeWorth? ReadTimeWorth(Currency currency)
    {
        if (_timeWorth() is not { } text)
            return null;

        string[] ends = text.StartsWith('-') ? [text] : text.Split('-', count: 2);
        double[] amounts = [.. ends.Select(end => Verb.ParseNumber(WorthFlag, end, LeastWorth, MostWorth))];
        return new TimeWorth(amounts.Min() * currency.MinorUnitsInOne, amounts.Max() * currency.MinorUnitsInOne);
    }
}

using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Policies;
using Kerbside.Workbench.Replay.Reports;
using Kerbside.Workbench.Replay.Stays;

namespace Kerbside.Workbench.Replay;

/// <summary>
/// <c>kerbside replay</c>: turns flags into an <see cref="Experiment"/>, and prints what comes of it. The same flags and files
/// always give the same figures.
/// </summary>
internal sealed class ReplayVerb
{
    private const double LeastLoad = 0.01;
    private const double MostLoad = 100;
    private const int MostSeeds = 100_000;

    private readonly Verb _verb;
    private readonly Func<string?> _districtPath;
    private readonly StaysOptions _stays;
    private readonly Func<string?> _scenario;
    private readonly Func<double?> _load;
    private readonly Func<string[]> _policies;
    private readonly Func<long?> _seedCount;
    private readonly Func<long?> _firstSeed;
    private readonly Func<double?> _ignoringShare;
    private readonly Func<string?> _reportPath;
    private readonly Func<bool> _printsJson;

    private ReplayVerb(Verb verb)
    {
        string[] scenarios = [.. Scenarios.All.Select(scenario => scenario.Name)];
        _verb = verb;
        _districtPath = verb.OptionalArgument(
            "DISTRICT",
            "The district file. Without it, each seed of a scenario draws a made-up district."
        );
        _stays = new StaysOptions(verb);
        _scenario = verb.Choice("--scenario", "Made-up drivers, in place of --stays.", scenarios);
        _load = verb.Number("--load", "X", "Scale the number of drivers.", LeastLoad, MostLoad);
        _policies = verb.List("--policy", "P", $"From {ReplayPolicies.Names}; by default, all that apply.");
        _seedCount = verb.Whole(
            "--seeds",
            "N",
            "Runs, each with a new grove; 1 by default. Two or more give confidence intervals.",
            1,
            MostSeeds
        );
        _firstSeed = verb.Whole("--seed", "N", "The first seed; by default the district's, or 1.", long.MinValue, long.MaxValue);
        _ignoringShare = verb.Number("--ignore-prices", "FRACTION", "The share of drivers who just take the nearest bay.", 0, 1);
        _reportPath = verb.Text("--report", "FILE.html", "Also write a page with plots.");
        _printsJson = verb.Flag("--json", "Print JSON.");
    }

    public static Verb Create()
    {
        var verb = new Verb(
            "replay",
            "Compare pricing policies on the same modelled drivers.",
            "--scenario steady --seeds 8 --report steady.html"
        );
        return verb.Does(new ReplayVerb(verb).Run);
    }

    private void Run(Terminal terminal)
    {
        bool hasStays = _stays.Path is not null;
        bool hasScenario = _scenario() is not null;
        if (hasStays == hasScenario)
            throw new InputException("give either --stays FILE or --scenario NAME");

        ReplayPolicy[] policies = [.. _policies().Select(FindPolicy).Distinct()];
        DistrictFile? file = _districtPath() is { } path ? DistrictLoader.Load(path) : null;
        if (hasStays && file is null)
            throw new InputException("--stays needs the DISTRICT file that its bays are in");

        StaysFile? stays = file is null ? null : _stays.Read(file, terminal);
        Experiment experiment = ReadExperiment(file, stays);
        if (policies.Length == 0)
            policies = experiment.UsualPolicies();

        int seedCount = (int)(_seedCount() ?? 1);
        var progress = new ProgressLine(terminal, "Replays", policies.Length * seedCount);
        PolicyResult[] results = experiment.Run(policies, seedCount, progress.Advance);
        Print(new Comparison(experiment, results), stays, terminal);
    }

    private static ReplayPolicy FindPolicy(string name)
    {
        ReplayPolicy? policy = ReplayPolicies.Find(name);
        if (policy is null)
            throw new InputException($"--policy: unknown policy '{name}'; choose from {ReplayPolicies.Names}");
        return policy;
    }

    private Experiment ReadExperiment(DistrictFile? file, StaysFile? stays)
    {
        Scenario scenario = ReadScenario(stays);
        var experiment = new Experiment(file, scenario)
        {
            Load = _load() ?? 1,
            IgnoringShare = _ignoringShare() ?? 0,
            FirstSeed = _firstSeed(),
        };
        if (scenario.IsCascade && _load() is not null)
            throw new InputException($"--load does not apply to {scenario.Name}, which has one driver for each bay");
        return experiment;
    }

    private Scenario ReadScenario(StaysFile? stays)
    {
        if (stays is null)
            return Scenarios.Named(_scenario()!);
        return Scenarios.Recorded(Path.GetFileName(_stays.Path!), stays.Demand);
    }

    private void Print(Comparison comparison, StaysFile? stays, Terminal terminal)
    {
        if (_printsJson())
        {
            terminal.SayJson(ReplayOutput.Of(comparison, stays?.SetAside), ReplayJson.Default.ReplayOutput);
        }
        else
        {
            terminal.Say(ResultTable.Headings, ResultTable.RowsOf(comparison));
            terminal.Say($"{comparison.Finding()} These are modelled drivers, not a field trial.");
        }

        if (_reportPath() is { } path)
            terminal.Save(path, ReplayReport.Page(comparison, _verb.Typed));
    }
}

using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Findings;
using Kerbside.Workbench.Replay.Policies;
using Kerbside.Workbench.Replay.Reports;
using Kerbside.Workbench.Replay.Stays;

namespace Kerbside.Workbench.Replay;

/// <summary>
/// <c>kerbside replay</c>: turns flags into a <see cref="Study"/>, and prints what comes of it. The same flags and files always
/// give the same figures.
/// </summary>
internal sealed class ReplayVerb
{
    private const int MostSeeds = 100_000;

    private readonly Verb _verb;
    private readonly Func<string?> _districtPath;
    private readonly StaysOptions _stays;
    private readonly Func<string?> _scenario;
    private readonly Func<string[]> _policies;
    private readonly Func<long?> _seedCount;
    private readonly ExperimentOptions _experiment;
    private readonly Func<bool> _triesWhatIfs;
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
        _policies = verb.List("--policy", "P", $"From {ReplayPolicies.Names}; by default, all that apply.");
        _seedCount = verb.Whole(
            "--seeds",
            "N",
            "Runs, each with new drivers and a new grove; 1 by default. Two or more give confidence intervals.",
            1,
            MostSeeds
        );
        _experiment = new ExperimentOptions(verb);
        _triesWhatIfs = verb.Flag("--what-if", "Run again under other assumptions, and say which conclusions survive.");
        _reportPath = verb.Text("--report", "FILE.html", "Also write a page for a council. It leads with fresh days.");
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

    private static ReplayPolicy FindPolicy(string name)
    {
        ReplayPolicy? policy = ReplayPolicies.Find(name);
        if (policy is null)
            throw new InputException($"--policy: unknown policy '{name}'; choose from {ReplayPolicies.Names}");
        return policy;
    }

    private static void WarnOfFittedDays(DistrictFile file, StaysFile stays, Terminal terminal)
    {
        int count = FittedDays.CountMotoristsOn(file, stays.Demand);
        if (count == 0)
            return;

        string drivers = Wording.Count(count, "driver");
        terminal.Remark($"kerbside: warning: {drivers} came on days that the schedule was fitted to, which flatters it");
        terminal.Remark("kerbside: score it on other days, from another file or with --from and --to");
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

        if (file is not null)
            DistrictAdvice.Give(file.District, _districtPath()!, terminal);

        StaysFile? stays = file is null ? null : _stays.Read(file, terminal);
        if (stays is not null && file!.District.Tariff.HasCabinetBands)
            WarnOfFittedDays(file, stays, terminal);

        Experiment experiment = _experiment.Read(file, ReadScenario(stays));
        if (policies.Length == 0)
            policies = experiment.UsualPolicies();

        int seedCount = (int)(_seedCount() ?? 1);
        var plan = new StudyPlan(experiment, policies, writesReport: _reportPath() is not null, _triesWhatIfs());
        var progress = new ProgressLine(terminal, "Replays", plan.RunsPerSeed * seedCount);
        Print(plan.Run(seedCount, progress.Advance), stays, terminal);
    }

    private Scenario ReadScenario(StaysFile? stays)
    {
        if (stays is null)
            return Scenarios.Named(_scenario()!);
        return Scenarios.Recorded(Path.GetFileName(_stays.Path!), stays.Demand);
    }

    private void Print(Study study, StaysFile? stays, Terminal terminal)
    {
        if (_printsJson())
            terminal.SayJson(ReplayOutput.Of(study, stays?.SetAside), ReplayJson.Default.ReplayOutput);
        else
            ReplayText.Print(study, terminal);

        if (_reportPath() is { } path)
            terminal.Save(path, ReplayReport.Page(study, _verb.Typed));
    }
}

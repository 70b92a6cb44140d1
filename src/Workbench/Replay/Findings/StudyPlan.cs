using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Workbench.Replay.Findings;

/// <summary>Works out which experiments a <see cref="Study"/> needs, and runs none of them twice.</summary>
internal sealed class StudyPlan
{
    private readonly Trial _asked;
    private readonly Trial? _evidence;
    private readonly ReplayPolicy[] _pair;
    private readonly Variation[] _variations;

    public StudyPlan(Experiment experiment, ReplayPolicy[] policies, bool writesReport, bool triesWhatIfs)
    {
        Experiment fresh = experiment with { Scenario = experiment.Scenario.Fresh ?? experiment.Scenario };
        _asked = new Trial(experiment, policies);
        _pair = [ReplayPolicies.Flat, Comparison.ChooseProposal(experiment, policies)];
        _variations = triesWhatIfs ? Variations.Of(fresh) : [];
        if (writesReport || triesWhatIfs)
            _evidence = new Trial(fresh, [.. policies.Prepend(ReplayPolicies.Flat).Union(_pair)]);
    }

    /// <summary>How many times a policy is run for each seed.</summary>
    public int RunsPerSeed
    {
        get
        {
            int asked = IsAskedWithinEvidence ? 0 : _asked.Policies.Length;
            return asked + (_evidence?.Policies.Length ?? 0) + (_variations.Length * _pair.Length);
        }
    }

    private bool IsAskedWithinEvidence => _evidence?.Experiment == _asked.Experiment;

    /// <param name="seedCount">How many seeds each policy is run under.</param>
    /// <param name="onRunDone">Called, on any thread, each time that a policy has finished with a seed.</param>
    /// <exception cref="InputException">A policy or the scenario does not apply.</exception>
    public Study Run(int seedCount, Action onRunDone)
    {
        if (_variations.Length > 0 && _pair[^1].NeedsPapersModel)
            throw new InputException($"--what-if does not apply to {_pair[^1].Name}, which needs the paper's own assumptions");

        Comparison? evidence = _evidence is null ? null : Compare(_evidence);
        Comparison asked = IsAskedWithinEvidence ? evidence!.Only(_asked.Policies) : Compare(_asked);
        WhatIf[] whatIfs = [.. _variations.Select(TryOut)];
        return new Study(asked, evidence, whatIfs);

        WhatIf TryOut(Variation variation) => new(variation.Name, Compare(new Trial(variation.Experiment, _pair)));

        Comparison Compare(Trial trial) => new(trial.Experiment, trial.Experiment.Run(trial.Policies, seedCount, onRunDone));
    }

    private sealed record Trial(Experiment Experiment, ReplayPolicy[] Policies);
}

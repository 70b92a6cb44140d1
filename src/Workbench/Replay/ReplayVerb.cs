using System.Text.Json.Nodes;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Replay;

internal static class ReplayVerb
{
    public static Verb Create()
    {
        var verb = new Verb(
            "replay",
            "Compare pricing policies on the same modelled drivers.",
            "--scenario steady --seeds 8 --report steady.html"
        );
        Func<string?> path = verb.OptionalArgument(
            "DISTRICT",
            "The district file. Without it, each seed of a scenario draws a made-up district."
        );
        var stays = new StaysOptions(verb);
        Func<string?> scenario = verb.Choice("--scenario", "Made-up drivers, in place of --stays.", Experiment.Scenarios);
        Func<double?> load = verb.Number("--load", "X", "Scale the number of drivers.", 0.01, 100);
        Func<string[]> policies = verb.List(
            "--policy",
            "P",
            $"From {string.Join(", ", Experiment.AllPolicies)}; by default, all that apply."
        );
        Func<long?> seeds = verb.Whole(
            "--seeds",
            "N",
            "Runs, each with a new grove; 1 by default. Two or more give confidence intervals.",
            1,
            100_000
        );
        Func<long?> firstSeed = verb.Whole(
            "--seed",
            "N",
            "The first seed; by default the district's, or 1.",
            long.MinValue,
            long.MaxValue
        );
        Func<double?> ignoring = verb.Number(
            "--ignore-prices",
            "FRACTION",
            "The share of drivers who just take the nearest bay.",
            0,
            1
        );
        Func<string?> report = verb.Text("--report", "FILE.html", "Also write a page with plots.");
        Func<bool> json = verb.Flag("--json", "Print JSON.");
        return verb.Does(terminal =>
        {
            if ((stays.Path is null) == (scenario() is null))
                throw new InputException("give either --stays FILE or --scenario NAME");
            string[] chosen = [.. policies().Select(Known).Distinct()];
            DistrictFile? file = path() is { } given ? DistrictLoader.Load(given) : null;
            StaysFile? recorded = stays.Path is null
                ? null
                : stays.Read(file ?? throw new InputException("--stays needs the DISTRICT file that its bays are in"), terminal);
            var experiment = new Experiment(file, scenario(), recorded?.Demand)
            {
                Load = load() ?? 1,
                IgnoringShare = ignoring() ?? 0,
            };
            experiment = experiment with { FirstSeed = firstSeed() ?? experiment.FirstSeed };
            if (experiment.IsSearch && load() is not null)
                throw new InputException($"--load does not apply to {scenario()}, which has one driver for each bay");
            if (chosen.Length == 0)
            {
                chosen =
                [
                    .. Experiment.AllPolicies.Where(name =>
                        name != Experiment.GroveMatch || experiment is { IsSearch: true, District: null, IgnoringShare: 0 }
                    ),
                ];
            }

            int runs = (int)(seeds() ?? 1);
            PolicyResult[] results = experiment.Run(
                chosen,
                runs,
                new ProgressLine(terminal, "Replays", chosen.Length * runs).Advance
            );
            var currency = Currency.Of(file?.District.Tariff.Currency ?? "AUD");
            var table = new ResultTable(results, currency);
            if (json())
            {
                terminal.Say(
                    new JsonObject
                    {
                        ["results"] = table.ToJson(),
                        ["seeds"] = runs,
                        ["setAside"] = recorded?.SetAsideJson(),
                    }
                );
            }
            else
            {
                terminal.Say(ResultTable.Headings, table.Rows);
                terminal.Say($"{ReplayReport.Finding(results)} These are modelled drivers, not a field trial.");
            }

            if (report() is { } page)
                terminal.Save(page, ReplayReport.Page(Subject(experiment, stays.Path), verb.Typed, results, currency));
        });
    }

    private static string Known(string name) =>
        Experiment.AllPolicies.Contains(name.ToLowerInvariant())
            ? name.ToLowerInvariant()
            : throw new InputException(
                $"--policy: unknown policy '{name}'; choose from {string.Join(", ", Experiment.AllPolicies)}"
            );

    private static string Subject(Experiment experiment, string? stays) =>
        (
            experiment.District?.District is { } district
                ? $"District {district.Id}, {district.Bays.Count} bays"
                : "Made-up districts"
        )
        + (stays is null ? $"; the scenario “{experiment.Scenario}”" : $"; the stays in {Path.GetFileName(stays)}")
        + (experiment.Load == 1 ? "" : $", with {experiment.Load} times the drivers")
        + (experiment.IgnoringShare > 0 ? $"; {100 * experiment.IgnoringShare:0.#}% of drivers ignore prices" : "");
}

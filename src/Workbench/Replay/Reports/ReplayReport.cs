using Kerbside.Workbench.Pages;
using Kerbside.Workbench.Replay.Charts;
using Kerbside.Workbench.Replay.Experiments;
using Kerbside.Workbench.Replay.Findings;
using Kerbside.Workbench.Replay.Policies;

namespace Kerbside.Workbench.Replay.Reports;

/// <summary>One self-contained page of a replay's results, for a council. It leads with the study's evidence.</summary>
internal static class ReplayReport
{
    /// <param name="study">The results, with evidence.</param>
    /// <param name="command">The command that repeats them.</param>
    public static string Page(Study study, string command)
    {
        Comparison evidence = study.Evidence!;
        Contrast proposal = evidence.Proposal!;
        Contrast[] contrasts = [.. evidence.Results.Select(evidence.ContrastOf).OfType<Contrast>()];
        var figures = new ReportFigures(evidence.Experiment, proposal);
        var markup = new Dictionary<string, string>
        {
            ["title"] = Html.Text(proposal.Title),
            ["headline"] = string.Concat(Measure.All.Select(measure => HeadlineRow(measure, proposal))),
            ["certainty"] = Html.Text(string.Join(' ', proposal.Caveats.Prepend(proposal.Certainty))),
            ["survival"] = SurvivalOfTimeLost(proposal, study.WhatIfs),
            ["proposal"] = Html.Text(Subject.OfProposal(evidence.Experiment.Tariff, proposal.Result.Policy)),
            ["subject"] = Html.Text(Subject.Of(evidence.Experiment)),
            ["maps"] = figures.Maps(),
            ["hours"] = figures.Hours(),
            ["spread"] = figures.Spread(),
            ["whatIfs"] = WhatIfs(evidence, study.WhatIfs),
            ["policyChart"] = Markup.Figure("Time lost", PolicyChart.Svg(contrasts, proposal.Result.Policy)),
            ["differences"] = Markup.Table(ResultTables.Differences(contrasts)),
            ["figures"] = Markup.Table(ResultTables.Figures(evidence)),
            ["recorded"] = study.KeepsRecordedDrivers ? Recorded(study.Asked) : "",
            ["policies"] = string.Concat(evidence.Results.Select(result => Definition(result.Policy))),
            ["command"] = Html.Text(command),
        };
        return Html.Fill("report.html", markup);
    }

    private static string HeadlineRow(Measure measure, Contrast proposal)
    {
        string change = Markup.Element("strong", proposal.Change(measure));
        return $"<li>{measure.Heading} is {change}: {Html.Text(proposal.Amounts(measure))}.</li>";
    }

    /// <summary>How far the first line depends on the model belongs beside it.</summary>
    private static string SurvivalOfTimeLost(Contrast proposal, WhatIf[] whatIfs)
    {
        if (whatIfs.Length == 0 || proposal.In(Measure.TimeLost).Verdict == Verdict.CannotTell)
            return "";
        return Markup.Element("p", $"We also changed what the model assumes. {Survival.Of(proposal, whatIfs).First()}");
    }

    private static string WhatIfs(Comparison evidence, WhatIf[] whatIfs)
    {
        if (whatIfs.Length == 0)
            return Markup.Element("p", "That was not tried. Add --what-if to the command, and this section will say.");
        return Markup.List(Survival.Of(evidence.Proposal!, whatIfs)) + Markup.Table(ResultTables.WhatIfs(evidence, whatIfs));
    }

    private static string Recorded(Comparison recorded)
    {
        const string Warning =
            "Everything above is of fresh days. This table keeps the drivers who were recorded. They hardly ever want the same "
            + "bay, because they were recorded where they parked, so it is no guide to a real street.";
        string table = Markup.Table(ResultTables.Figures(recorded));
        return Markup.Element("h2", "The recorded drivers") + Markup.Element("p", Warning) + table;
    }

    private static string Definition(ReplayPolicy policy) =>
        Markup.Element("dt", policy.Name) + Markup.Element("dd", policy.Summary);
}

using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Replay.Findings;

namespace Kerbside.Workbench.Replay.Reports;

/// <summary>A replay's results on a terminal.</summary>
internal static class ReplayText
{
    public static void Print(Study study, Terminal terminal)
    {
        Comparison asked = study.Asked;
        Print(ResultTables.Figures(asked), terminal);
        terminal.Say($"{asked.ShortestWalk()} These are modelled drivers, not a field trial.");
        if (asked.Proposal is { } contrast)
            PrintHeadline(contrast, terminal);
        if (study.KeepsRecordedDrivers)
            terminal.Say("Real drivers compete for bays, and recorded ones hardly ever do. Add --fresh to draw them anew.");
        if (study.KeepsRecordedDrivers && study.Evidence is not null)
            terminal.Say("A report and what-ifs always use fresh days, so their figures differ from those above.");
        if (study.WhatIfs.Length > 0)
            PrintWhatIfs(study.Evidence!, study.WhatIfs, terminal);
    }

    private static void Print(Cells table, Terminal terminal) => terminal.Say(table.Headings, table.Rows);

    private static void PrintHeadline(Contrast contrast, Terminal terminal)
    {
        terminal.Say("");
        terminal.Say($"{contrast.Title}:");
        foreach (Measure measure in Measure.All)
            terminal.Say($"  {measure.Heading}: {contrast.Amounts(measure)}. That is {contrast.Change(measure)}.");
        terminal.Say(contrast.Certainty);
        foreach (string caveat in contrast.Caveats)
            terminal.Say(caveat);
    }

    private static void PrintWhatIfs(Comparison evidence, WhatIf[] whatIfs, Terminal terminal)
    {
        Contrast contrast = evidence.Proposal!;
        terminal.Say("");
        terminal.Say($"What if the model is wrong? This is {contrast.Title}, on {evidence.Experiment.Scenario.Description}.");
        Print(ResultTables.WhatIfs(evidence, whatIfs), terminal);
        foreach (string conclusion in Survival.Of(contrast, whatIfs))
            terminal.Say(conclusion);
    }
}

using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Publishing.Histories;

/// <summary>Prints a history for a person, newest first.</summary>
internal static class HistoryText
{
    public static void Print(PublishHistory history, ReadableClock clock, Terminal terminal)
    {
        if (history.Entries.Count == 0)
            terminal.Say("The broker has no history of this district.");

        foreach (HistoryEntry entry in history.Entries.Reverse())
        {
            string start = entry.At is null ? "" : $" for {clock.ToMinute(entry.At)}";
            string withdrawn = entry.Withdrawn ? " (taken back since)" : "";
            string what = $"{EnumNames.Of(entry.Kind)} by {entry.By}: file {entry.Hash}{start}{withdrawn}";
            terminal.Say($"{clock.ToMinute(entry.Time)}: {what}");
            foreach (string change in entry.Changes)
                terminal.Say($"  {change}");
        }
    }
}

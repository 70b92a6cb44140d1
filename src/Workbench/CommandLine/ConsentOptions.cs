using Kerbside.Domain.Inputs;

namespace Kerbside.Workbench.CommandLine;

/// <summary>The options of a command that says what it is about to do to a fleet, and asks first if it can.</summary>
internal sealed class ConsentOptions(Verb verb)
{
    private readonly Func<bool> _isDryRun = verb.Flag("--dry-run", "Say what would be done, and stop there.");
    private readonly Func<bool> _isAgreed = verb.Flag("--yes", "Do not ask first. With no terminal, it never asks.");

    /// <summary>False for a dry run. Otherwise the plan stays out of the output, which scripts may read.</summary>
    /// <exception cref="InputException">The person has declined.</exception>
    public bool Allow(IEnumerable<string> plan, string question, Terminal terminal)
    {
        TextWriter shown = _isDryRun() ? terminal.Out : terminal.Person?.Screen ?? terminal.Error;
        foreach (string line in plan)
            shown.WriteLine(Terminal.Plain(line));

        if (_isDryRun())
        {
            terminal.Say("This was a dry run, so nothing has changed.");
            return false;
        }

        if (!_isAgreed() && terminal.Person?.Agrees(question) == false)
            throw new InputException("the answer was not yes, so nothing has changed");
        return true;
    }
}

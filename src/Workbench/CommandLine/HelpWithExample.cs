using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Kerbside.Workbench.CommandLine;

/// <summary>Ends a command's help with its example, and the tool's own help with the first command's.</summary>
internal sealed class HelpWithExample(HelpAction plainHelp, Verb[] verbs) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = plainHelp.Invoke(parseResult);
        Verb chosen = verbs.FirstOrDefault(verb => verb.IsChosenBy(parseResult)) ?? verbs[0];
        parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {chosen.Example}");
        return exitCode;
    }
}

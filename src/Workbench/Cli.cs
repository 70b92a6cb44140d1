using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Demo;
using Kerbside.Workbench.Fleet;
using Kerbside.Workbench.Import;
using Kerbside.Workbench.Replay;

namespace Kerbside.Workbench;

/// <summary>The composition root of <c>kerbside</c>.</summary>
internal static class Cli
{
    public static Verb[] Verbs() =>
        [
            DemoVerb.Create(),
            ImportVerb.Create(),
            PriceVerb.Create(),
            ReplayVerb.Create(),
            ExportVerb.Create(),
            ProvisionVerb.Create(),
            PublishVerb.Create(),
            StatusVerb.Create(),
            AskVerb.Create(),
            MapVerb.Create(),
            CollectVerb.Create(),
        ];

    public static Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancel = default)
    {
        Verb[] verbs = Verbs();
        var root = new RootCommand("Plans, replays, provisions and diagnoses Kerbside parking districts.");
        foreach (Verb verb in verbs)
            root.Add(verb.Bind(terminal));
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExample((HelpAction)help.Action!, verbs);

        // An id may start with @, which must not be taken for a file of arguments.
        ParseResult given = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (given.Action is ParseErrorAction)
        {
            foreach (string error in given.Errors.Select(error => error.Message).Append("--help lists the options."))
                terminal.Remark($"kerbside: {error}");
            return Task.FromResult(verbs.FirstOrDefault(verb => verb.Command == given.CommandResult.Command)?.FailureCode ?? 1);
        }

        return given.InvokeAsync(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error }, cancel);
    }

    private sealed class HelpWithExample(HelpAction plain, Verb[] verbs) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = plain.Invoke(parseResult);
            Verb verb = verbs.FirstOrDefault(verb => verb.Command == parseResult.CommandResult.Command) ?? verbs[0];
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {verb.Example}");
            return code;
        }
    }
}

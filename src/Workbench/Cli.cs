using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Demo;
using Kerbside.Workbench.Fleet;
using Kerbside.Workbench.Import;
using Kerbside.Workbench.Rates;
using Kerbside.Workbench.Replay;
using Kerbside.Workbench.Serving;

namespace Kerbside.Workbench;

/// <summary>The composition root of <c>kerbside</c>. A new command needs a line in <see cref="Verbs"/>.</summary>
internal static class Cli
{
    public static Verb[] Verbs() =>
        [
            DemoVerb.Create(),
            ImportVerb.Create(),
            PriceVerb.Create(),
            ReplayVerb.Create(),
            RatesVerb.Create(),
            ExportVerb.Create(),
            ProvisionVerb.Create(),
            KitVerb.Create(),
            WalkVerb.Create(),
            PublishVerb.Create(),
            UpgradeVerb.Create(),
            StatusVerb.Create(),
            RetireVerb.Create(),
            AskVerb.Create(),
            MapVerb.Create(),
            ServeVerb.Create(),
            CollectVerb.Create(),
        ];

    public static Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancel = default)
    {
        Verb[] verbs = Verbs();
        RootCommand root = CreateRoot(verbs, terminal);
        if (args.Length == 0)
            args = ["--help"];

        // An id may start with @, which must not be taken for a file of arguments.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        Verb? chosen = verbs.FirstOrDefault(verb => verb.IsChosenBy(parsed));
        if (parsed.Action is not ParseErrorAction)
        {
            var invocation = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                ProcessTerminationTimeout = chosen?.TimeToStop,
            };
            return parsed.InvokeAsync(invocation, cancel);
        }

        foreach (ParseError error in parsed.Errors)
            terminal.Remark($"kerbside: {Describe(error)}");
        terminal.Remark("kerbside: --help lists the options.");
        return Task.FromResult(chosen?.FailureCode ?? Verb.UsualFailureCode);
    }

    // The library's message names the command, and not the argument that it lacks.
    private static string Describe(ParseError error)
    {
        if (error.SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult, Argument: var missing })
            return $"the argument {missing.Name} is missing: {missing.Description}";
        return error.Message;
    }

    private static RootCommand CreateRoot(Verb[] verbs, Terminal terminal)
    {
        var root = new RootCommand("Plans, replays, provisions and diagnoses Kerbside parking districts.");
        foreach (Verb verb in verbs)
            root.Add(verb.Bind(terminal));

        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExample((HelpAction)help.Action!, verbs);
        return root;
    }
}

using Kerbside.Workbench.Terminals;
using Kerbside.Workbench.Verbs;

return await Cli.RunAsync(args, new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsOutputRedirected));

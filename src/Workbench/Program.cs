using Kerbside.Workbench;
using Kerbside.Workbench.CommandLine;

return await Cli.RunAsync(args, new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsOutputRedirected));

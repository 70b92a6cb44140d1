using Kerbside.Platform.Files;
using Kerbside.Workbench.CommandLine;

namespace Kerbside.Workbench;

// ASP.NET Core would make the class of top-level statements public.
internal static class Program
{
    private static Task<int> Main(string[] arguments)
    {
        HomeFolder.Ensure();
        var terminal = new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsOutputRedirected);
        return Cli.RunAsync(arguments, terminal with { Person = Person.AtConsole() });
    }
}

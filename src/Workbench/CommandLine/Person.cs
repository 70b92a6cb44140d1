namespace Kerbside.Workbench.CommandLine;

/// <summary>Somebody at a terminal.</summary>
/// <param name="Keyboard">What they type.</param>
/// <param name="Screen">What they see, whichever of the outputs has been sent elsewhere.</param>
internal sealed record Person(TextReader Keyboard, TextWriter Screen)
{
    /// <summary>Null if the input is not a terminal, or neither output is.</summary>
    public static Person? AtConsole()
    {
        if (Console.IsInputRedirected || (Console.IsOutputRedirected && Console.IsErrorRedirected))
            return null;
        return new Person(Console.In, Console.IsErrorRedirected ? Console.Out : Console.Error);
    }

    /// <summary>Only a yes counts.</summary>
    public bool Agrees(string question)
    {
        Screen.Write($"{Terminal.Plain(question)} [y/N] ");
        Screen.Flush();
        return Keyboard.ReadLine()?.Trim().ToLowerInvariant() is "y" or "yes";
    }
}

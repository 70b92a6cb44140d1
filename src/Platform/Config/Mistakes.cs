using Kerbside.Domain.Inputs;

namespace Kerbside.Platform.Config;

/// <summary>Gathers what is wrong with a config, so that an installer hears it all at once.</summary>
/// <param name="file">The config's path, or null if there are only flags.</param>
public sealed class Mistakes(string? file)
{
    /// <summary>The line of a mistake that is not in the file, such as one in a flag.</summary>
    public const int NoLine = 0;

    private readonly List<Mistake> _found = [];

    internal string? File => file;

    /// <summary>Notes a mistake.</summary>
    /// <param name="line">Counted from 1, or <see cref="NoLine"/>.</param>
    /// <param name="cause">What is wrong.</param>
    public void Add(int line, string cause) => _found.Add(new Mistake(line, cause));

    /// <summary>Gives what <paramref name="read"/> gives, or notes its complaint and gives null.</summary>
    public T? Try<T>(int line, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            Add(line, error.Message);
            return null;
        }
    }

    /// <summary>Ends the reading if anything has been noted.</summary>
    /// <exception cref="InputException">Lists every mistake once, one to a line, in the file's order.</exception>
    public void ThrowIfAny()
    {
        if (_found.Count == 0)
            return;
        IEnumerable<Mistake> inOrder = _found.Distinct().OrderBy(mistake => mistake.Line);
        throw new InputException(string.Join('\n', inOrder.Select(Describe)));
    }

    private string Describe(Mistake mistake) =>
        mistake.Line == NoLine ? mistake.Cause : $"{file}:{mistake.Line}: {mistake.Cause}";

    private sealed record Mistake(int Line, string Cause);
}

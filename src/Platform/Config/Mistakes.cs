using Kerbside.Domain.Inputs;

namespace Kerbside.Platform.Config;

/// <summary>Gathers what is wrong with a config, so that an installer hears it all at once.</summary>
internal sealed class Mistakes(string? file)
{
    private readonly List<(int Line, string Cause)> _found = [];

    public string? File => file;

    /// <param name="line">Counted from 1; 0 if the mistake is not on any line.</param>
    /// <param name="cause">What is wrong.</param>
    public void Add(int line, string cause) => _found.Add((line, cause));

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

    public void ThrowIfAny()
    {
        if (_found.Count > 0)
        {
            throw new InputException(
                string.Join(
                    '\n',
                    _found
                        .Distinct()
                        .OrderBy(mistake => mistake.Line)
                        .Select(mistake => mistake.Line > 0 ? $"{file}:{mistake.Line}: {mistake.Cause}" : mistake.Cause)
                )
            );
        }
    }
}

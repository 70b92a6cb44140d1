namespace Kerbside.Controller.Configuration;

/// <summary>Settings from flags or the environment, which win over the config file's.</summary>
internal sealed record Overrides(
    string? Config = null,
    string? District = null,
    string? Cabinet = null,
    string? Broker = null,
    string? State = null,
    bool Simulate = false,
    string? LogLevel = null,
    bool AllowPlain = false
)
{
    /// <summary>Fills in what no flag has set from the <c>KERBSIDE_*</c> variables. An empty one counts as unset.</summary>
    public Overrides WithEnvironment(Func<string, string?> environment)
    {
        return new Overrides(
            Config ?? Variable("CONFIG"),
            District ?? Variable("DISTRICT"),
            Cabinet ?? Variable("CABINET"),
            Broker ?? Variable("BROKER"),
            State ?? Variable("STATE"),
            Simulate || IsOn("SIMULATE"),
            LogLevel ?? Variable("LOG_LEVEL"),
            AllowPlain || IsOn("ALLOW_PLAIN")
        );

        bool IsOn(string name) => Variable(name) is "1" or "true";

        string? Variable(string name)
        {
            string? value = environment($"KERBSIDE_{name}");
            return string.IsNullOrEmpty(value) ? null : value;
        }
    }
}

using Kerbside.Domain.Inputs;

namespace Kerbside.Platform.Config;

/// <summary>A table of a config file. A wrong value is noted and read as absent; a key that nobody asks for is a mistake.</summary>
internal sealed class ConfigTable(Mistakes mistakes, int line)
{
    private const string CredentialPrefix = "credential:";

    private readonly Dictionary<string, (object Value, int Line)> _entries = [];
    private readonly List<string> _asked = [];

    public Mistakes Mistakes => mistakes;

    public int Line => line;

    public bool Has(string key) => _entries.ContainsKey(key);

    public int LineOf(string key) => _entries.TryGetValue(key, out (object Value, int Line) entry) ? entry.Line : line;

    public void Complain(string key, string cause) => mistakes.Add(LineOf(key), cause);

    public void Require(params string[] keys)
    {
        foreach (string key in keys.Where(key => !Has(key)))
            mistakes.Add(line, $"'{key}' is missing");
    }

    public string? Text(string key) => Get<string>(key, "text in quotes");

    /// <summary>An id, which may be written as a bare number.</summary>
    public string? Id(string key) => _entries.GetValueOrDefault(key).Value is long ? $"{Get<object>(key, "")}" : Text(key);

    public bool? Flag(string key) => Is<bool>(key, "true or false") ? (bool)_entries[key].Value : null;

    public int? Whole(string key, int least, int most, bool isAddress = false)
    {
        if (!Is<long>(key, "a whole number"))
            return null;
        long value = (long)_entries[key].Value;
        if (value >= least && value <= most)
            return (int)value;
        Complain(
            key,
            isAddress
                ? $"{key} 0x{value:x2} is not between 0x{least:x2} and 0x{most:x2}"
                : $"{key} {value} is not between {least} and {most}"
        );
        return null;
    }

    public T? Choice<T>(string key)
        where T : struct, Enum
    {
        if (Text(key) is not { } name)
            return null;
        if (EnumNames.Find<T>(name) is null)
            Complain(key, $"unknown {key} '{name}'; choose from {EnumNames.All<T>()}");
        return EnumNames.Find<T>(name);
    }

    /// <summary>One text, or a list of them.</summary>
    public string[] Texts(string key) =>
        _entries.GetValueOrDefault(key).Value is List<object> list && list.TrueForAll(item => item is string)
            ? [.. Get<List<object>>(key, "")!.Cast<string>()]
        : Text(key) is { } one ? [one]
        : [];

    /// <summary>A path from the config file's folder, or <c>credential:NAME</c> for a systemd credential.</summary>
    public string? Path(string key)
    {
        if (Text(key) is not { } path)
            return null;
        if (!path.StartsWith(CredentialPrefix, StringComparison.Ordinal))
            return System.IO.Path.Combine(System.IO.Path.GetDirectoryName(mistakes.File)!, path);
        if (Environment.GetEnvironmentVariable("CREDENTIALS_DIRECTORY") is { } folder)
            return System.IO.Path.Combine(folder, path[CredentialPrefix.Length..]);
        Complain(key, $"{key} names a systemd credential, but CREDENTIALS_DIRECTORY is not set; add LoadCredential= to the unit");
        return null;
    }

    public ConfigTable Table(string key) => Get<ConfigTable>(key, $"a table, [{key}]") ?? new ConfigTable(mistakes, 0);

    public IEnumerable<ConfigTable> Tables(string key)
    {
        List<object> items = Get<List<object>>(key, $"a list of tables, [[{key}]]") ?? [];
        if (!items.TrueForAll(item => item is ConfigTable))
            Complain(key, $"{key} must be a list of tables, [[{key}]]");
        return items.OfType<ConfigTable>();
    }

    /// <summary>Call it once every key of this table has been read.</summary>
    public void RefuseOtherKeys()
    {
        foreach (string key in _entries.Keys.Except(_asked))
            Complain(key, $"unknown key '{key}'; the keys here are {string.Join(", ", _asked.Distinct())}");
    }

    public void Put(ReadOnlySpan<string> names, object value, int atLine)
    {
        object? present = _entries.GetValueOrDefault(names[0]).Value;
        if (names.Length > 1)
        {
            if (((present as List<object>)?.LastOrDefault() ?? present) is not ConfigTable inner)
                _entries[names[0]] = (inner = new ConfigTable(mistakes, atLine), atLine);
            inner.Put(names[1..], value, atLine);
        }
        else if (present is List<object> list && value is List<object> more)
        {
            list.AddRange(more);
        }
        else
        {
            // [host] may follow [[host.login]], which has made the table already.
            foreach ((string key, (object Value, int Line) entry) in (present as ConfigTable)?._entries ?? [])
                (value as ConfigTable)?._entries.TryAdd(key, entry);
            _entries[names[0]] = (value, atLine);
        }
    }

    private T? Get<T>(string key, string expected)
        where T : class => Is<T>(key, expected) ? (T)_entries[key].Value : null;

    private bool Is<T>(string key, string expected)
    {
        _asked.Add(key);
        object? value = _entries.GetValueOrDefault(key).Value;
        if (value is not (null or T))
            Complain(key, $"{key} must be {expected}");
        return value is T;
    }
}

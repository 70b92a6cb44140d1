namespace Kerbside.Platform.Config;

/// <summary>A key's value, and the line that it is on.</summary>
/// <param name="Value">A string, long, bool, <see cref="ConfigTable"/> or list of objects; else a type that no key takes.</param>
/// <param name="Line">Counted from 1.</param>
internal sealed record ConfigEntry(object Value, int Line);

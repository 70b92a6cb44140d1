namespace Kerbside.Domain.Inputs;

/// <summary>Enums' values as payloads and files spell them: in lower case.</summary>
public static class EnumNames
{
    /// <summary>One value's name.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary>The value with this name, in any case and with any spaces round it.</summary>
    public static T? Find<T>(string? name)
        where T : struct, Enum
    {
        foreach (T value in Enum.GetValues<T>())
        {
            if (Of(value).Equals(name?.Trim(), StringComparison.OrdinalIgnoreCase))
                return value;
        }

        return null;
    }

    /// <summary>Every name, as a complaint lists them.</summary>
    public static string All<T>()
        where T : struct, Enum => string.Join(", ", Enum.GetValues<T>().Select(Of));
}

namespace Kerbside.Domain.Inputs;

/// <summary>Counts and lists, as messages for people have them.</summary>
public static class Wording
{
    /// <summary>Such as "1 bay" or "12 bays". The plural is the noun with an s, unless it is given.</summary>
    public static string Count(long number, string noun, string? plural = null) =>
        number == 1 ? $"1 {noun}" : $"{number} {plural ?? $"{noun}s"}";

    /// <summary>Such as "c1, c2 and 5 more".</summary>
    public static string List(IEnumerable<string> items, int most = 8)
    {
        string[] all = [.. items];
        string listed = string.Join(", ", all.Take(most));
        return all.Length > most ? $"{listed} and {all.Length - most} more" : listed;
    }
}

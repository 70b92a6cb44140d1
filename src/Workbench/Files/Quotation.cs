namespace Kerbside.Workbench.Files;

/// <summary>Shortens a user's text for a message.</summary>
internal static class Quotation
{
    private const int UsualLength = 60;

    public static string Of(string text, int longest = UsualLength)
    {
        if (text.Length <= longest)
            return text;

        int length = char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest;
        return $"{text.AsSpan(0, length)}…";
    }
}

namespace Kerbside.CabinetLoop.Logging;

/// <summary>Makes text safe for a log.</summary>
public static class LogText
{
    private const int MaxLength = 1000;

    /// <summary>The start of the text, with no control character, so that text from the network cannot forge a line.</summary>
    public static string OnOneLine(string text)
    {
        char[] characters = text.ToCharArray(0, Math.Min(text.Length, MaxLength));
        for (int index = 0; index < characters.Length; index++)
        {
            if (char.IsControl(characters[index]))
                characters[index] = ' ';
        }

        return new string(characters);
    }
}

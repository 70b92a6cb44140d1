namespace Kerbside.Controller.Files;

/// <summary>Something that a user gave us is wrong. The message is for them, and is shown without a stack trace.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    /// <summary>Runs a command. Bad input and refused file access end it with their cause  and a failing exit code.</summary>
    public static async Task<int> Guard(string program, TextWriter errors, Func<Task<int>> command, int failureCode = 1)
    {
        try
        {
            return await command();
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            foreach (string line in error.Message.Split('\n'))
                await errors.WriteLineAsync($"{program}: {line}");
            return failureCode;
        }
    }
}

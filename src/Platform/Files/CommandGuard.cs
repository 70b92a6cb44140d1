using Kerbside.Domain.Inputs;

namespace Kerbside.Platform.Files;

/// <summary>Turns bad input and refused file access into a message and an exit code.</summary>
public static class CommandGuard
{
    /// <summary>Runs a command, and gives its exit code. If it fails, each line of the cause is printed.</summary>
    public static async Task<int> RunAsync(string program, TextWriter errors, Func<Task<int>> command, int failureCode = 1)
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

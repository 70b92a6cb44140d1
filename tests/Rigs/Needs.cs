namespace Kerbside.Tests.Rigs;

/// <summary>Skips a test on a machine that lacks what it needs. CI has everything, and fails on any skip.</summary>
internal static class Needs
{
    public static string Program(string name)
    {
        string? path = Checkout.FindProgram(name);
        Assert.SkipWhen(path is null, $"{name} is not installed");
        return path;
    }

    /// <summary>A program that is built apart from the tests, and whose path is in a variable of the environment.</summary>
    public static string ProgramNamedBy(string variable)
    {
        string? path = Environment.GetEnvironmentVariable(variable);
        Assert.SkipWhen(string.IsNullOrEmpty(path), $"{variable} is not set");
        return path;
    }

    public static string Data(string name)
    {
        Assert.SkipUnless(Path.Exists(Checkout.Data(name)), $"{Checkout.Data(name)} is absent");
        return Checkout.Data(name);
    }

    public static void Linux() => Assert.SkipUnless(OperatingSystem.IsLinux(), "it needs Linux");
}

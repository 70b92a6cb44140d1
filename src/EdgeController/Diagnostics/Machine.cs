using System.Globalization;
using System.Reflection;

namespace Kerbside.Controller.Diagnostics;

/// <summary>Readings of the computer itself. Each is null where the machine has none to give.</summary>
internal static class Machine
{
    public static string Version { get; } =
        typeof(Machine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    public static double? Celsius() =>
        Try(() => long.Parse(File.ReadAllText("/sys/class/thermal/thermal_zone0/temp"), CultureInfo.InvariantCulture)) / 1000.0;

    public static long? FreeBytes(string? folder) =>
        folder is null ? null : Try(() => new DriveInfo(Path.GetFullPath(folder)).AvailableFreeSpace);

    private static long? Try(Func<long> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or FormatException or ArgumentException)
        {
            return null;
        }
    }
}

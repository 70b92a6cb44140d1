using Kerbside.Domain.Inputs;
using Microsoft.Extensions.Logging;

namespace Kerbside.CabinetMachine.Logging;

/// <summary>Log levels as configs and commands spell them.</summary>
public static class LogLevels
{
    /// <summary>The level with this name, or null if there is none.</summary>
    public static LogLevel? Find(string name) =>
        name.ToLowerInvariant() switch
        {
            "info" => LogLevel.Information,
            "warn" => LogLevel.Warning,
            "off" => LogLevel.None,
            _ => EnumNames.Find<LogLevel>(name),
        };

    /// <summary>The complaint for a name that is no level.</summary>
    public static string Unknown(string name) => $"unknown log level '{name}'; choose from debug, info, warning, error, off";
}

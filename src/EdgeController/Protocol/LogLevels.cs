using Kerbside.Domain.Inputs;
using Microsoft.Extensions.Logging;

namespace Kerbside.Controller.Protocol;

/// <summary>Log levels as configs and commands spell them.</summary>
internal static class LogLevels
{
    public static LogLevel? Find(string name) =>
        name.ToLowerInvariant() switch
        {
            "info" => LogLevel.Information,
            "warn" => LogLevel.Warning,
            "off" => LogLevel.None,
            _ => EnumNames.Find<LogLevel>(name),
        };

    public static string Unknown(string name) => $"unknown log level '{name}'; choose from debug, info, warning, error, off";
}

using System.Text.Json.Serialization;

namespace Kerbside.Protocol.Commands;

/// <summary>A config's <c>[broker]</c> table.</summary>
/// <param name="Url">The brokers, in the order in which they are tried.</param>
/// <param name="Protocol">The version of MQTT.</param>
/// <param name="Username">The login.</param>
/// <param name="PasswordFile">The path of its password.</param>
/// <param name="CaFile">The path of the authorities that are trusted.</param>
/// <param name="CertFile">The path of the cabinet's certificate.</param>
/// <param name="KeyFile">The path of its key.</param>
public sealed record BrokerConfigReport(
    IReadOnlyList<string> Url,
    string Protocol,
    string? Username,
    [property: JsonPropertyName("password_file")] string? PasswordFile,
    [property: JsonPropertyName("ca_file")] string? CaFile,
    [property: JsonPropertyName("cert_file")] string? CertFile,
    [property: JsonPropertyName("key_file")] string? KeyFile
);

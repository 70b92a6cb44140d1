using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Protocol;

namespace Kerbside.Links;

internal sealed record BrokerAddress(string Host, int Port, bool UsesTls)
{
    public bool IsLoopback =>
        Host == "localhost" || (IPAddress.TryParse(Host, out IPAddress? address) && IPAddress.IsLoopback(address));

    /// <exception cref="InputException">The URL is malformed, or would send in the clear beyond this machine.</exception>
    public static BrokerAddress Parse(string url, bool allowPlain, string howToAllow)
    {
        // Checked first, so that the complaint never repeats a password.
        if (url.Contains('@'))
            throw new InputException("a broker's URL must not hold a login; give a username and a password file");
        if (
            !Uri.TryCreate(url.Trim(), UriKind.Absolute, out Uri? uri)
            || uri.Scheme is not ("mqtt" or "mqtts")
            || uri.Host.Length == 0
            || uri.Port == 0
        )
        {
            throw new InputException($"'{url}' is not a broker's URL such as mqtt://127.0.0.1:1883 or mqtts://HOST:8883");
        }

        bool usesTls = uri.Scheme == "mqtts";
        var address = new BrokerAddress(
            uri.DnsSafeHost,
            uri.Port > 0 ? uri.Port
                : usesTls ? 8883
                : 1883,
            usesTls
        );
        return usesTls || allowPlain || address.IsLoopback
            ? address
            : throw new InputException($"{address} is not encrypted and not on loopback; use mqtts://, or {howToAllow}");
    }

    /// <summary>Whether anything accepts a connection there.</summary>
    public async Task<bool> AnswersAsync(TimeSpan deadline)
    {
        using var client = new TcpClient();
        Task connecting = client.ConnectAsync(Host, Port).WaitAsync(deadline);
        await connecting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return connecting.IsCompletedSuccessfully;
    }

    public override string ToString() => $"{(UsesTls ? "mqtts" : "mqtt")}://{(Host.Contains(':') ? $"[{Host}]" : Host)}:{Port}";
}

/// <summary>How to reach a broker. Secrets stay in their files, which are read at each connection so that they can be renewed.</summary>
/// <param name="Addresses">Tried in order.</param>
internal sealed record BrokerSettings(IReadOnlyList<BrokerAddress> Addresses)
{
    public bool UsesMqtt311 { get; init; }

    public string? Username { get; init; }

    public string? PasswordFile { get; init; }

    /// <summary>The only authorities to trust. Without it, the system's are.</summary>
    public string? CaFile { get; init; }

    public string? CertFile { get; init; }

    public string? KeyFile { get; init; }

    public static string ReadSecret(string path) => TextFile.Read(path, TextFile.Megabyte).TrimEnd('\n');

    /// <summary>
    /// Anyone who may connect can evict a client by taking its id, so a cabinet that has a secret ends its id with a hash of it.
    /// </summary>
    public string ClientIdOf(string district, string cabinet)
    {
        string id = $"kerbside:{Topics.Escape(district)}:{Topics.Escape(cabinet)}";
        return (KeyFile ?? PasswordFile) is { } secret
            ? $"{id}:{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(id + ReadSecret(secret))), 0, 8)}"
            : id;
    }
}

using System.Net;
using System.Net.Sockets;
using Kerbside.Domain.Inputs;

namespace Kerbside.Links;

/// <summary>Where a broker listens.</summary>
/// <param name="Host">A name or an IP address, with no brackets.</param>
/// <param name="Port">Its TCP port.</param>
/// <param name="UsesTls">Whether its URL starts <c>mqtts://</c>.</param>
public sealed record BrokerAddress(string Host, int Port, bool UsesTls)
{
    private const int UsualPlainPort = 1883;
    private const int UsualTlsPort = 8883;

    /// <summary>Whether traffic to it stays on this machine.</summary>
    public bool IsLoopback
    {
        get
        {
            if (IPAddress.TryParse(Host, out IPAddress? address))
                return IPAddress.IsLoopback(address);
            return Host == "localhost";
        }
    }

    /// <summary>Reads an <c>mqtt://</c> or <c>mqtts://</c> URL.</summary>
    /// <param name="url">As the user gave it.</param>
    /// <param name="allowPlain">Whether to allow <c>mqtt://</c> beyond loopback.</param>
    /// <param name="howToAllow">What the complaint advises, such as "add --allow-plain".</param>
    /// <exception cref="InputException">The URL is malformed, or would send in the clear beyond this machine.</exception>
    public static BrokerAddress Parse(string url, bool allowPlain, string howToAllow)
    {
        // Checked first, so that the complaint never repeats a password.
        if (url.Contains('@'))
            throw new InputException("a broker's URL must not hold a login; give a username and a password file");
        if (!Uri.TryCreate(url.Trim(), UriKind.Absolute, out Uri? uri) || !NamesBroker(uri))
            throw new InputException($"'{url}' is not a broker's URL such as mqtt://127.0.0.1:1883 or mqtts://HOST:8883");

        bool usesTls = uri.Scheme == "mqtts";
        int usualPort = usesTls ? UsualTlsPort : UsualPlainPort;
        int port = uri.Port > 0 ? uri.Port : usualPort;
        var address = new BrokerAddress(uri.DnsSafeHost, port, usesTls);
        if (!usesTls && !allowPlain && !address.IsLoopback)
            throw new InputException($"{address} is not encrypted and not on loopback; use mqtts://, or {howToAllow}");
        return address;
    }

    /// <summary>Its URL.</summary>
    public override string ToString()
    {
        string scheme = UsesTls ? "mqtts" : "mqtt";
        string host = Host.Contains(':') ? $"[{Host}]" : Host;
        return $"{scheme}://{host}:{Port}";
    }

    /// <summary>Whether anything accepts a connection there.</summary>
    internal async Task<bool> AnswersAsync(TimeSpan deadline)
    {
        using var client = new TcpClient();
        Task connecting = client.ConnectAsync(Host, Port).WaitAsync(deadline);
        await connecting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return connecting.IsCompletedSuccessfully;
    }

    private static bool NamesBroker(Uri uri) => uri.Scheme is "mqtt" or "mqtts" && uri.Host.Length > 0 && uri.Port != 0;
}

using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;
using MQTTnet.Server;

namespace Kerbside.Controller.Brokers;

/// <summary>
/// MQTTnet's broker, for a one-street site. It listens on the one address that the config gives, and never without its
/// <see cref="AccessGuard"/>.
/// </summary>
internal sealed class HostedBroker : IAsyncDisposable
{
    private const int MaxPendingMessagesPerClient = 20_000;
    private const int ConnectionBacklog = 1024;

    private readonly MqttServer _server;

    private HostedBroker(MqttServer server) => _server = server;

    /// <exception cref="InputException">A secret cannot be read, or the address cannot be listened on.</exception>
    public static async Task<HostedBroker> StartAsync(HostSettings host, Topics topics)
    {
        MqttServerOptions options = OptionsFor(host);
        var guard = new AccessGuard(host.Logins, topics);
        MqttServer server = new MqttServerFactory().CreateMqttServer(options);
        server.ValidatingConnectionAsync += guard.CheckLogin;
        server.InterceptingSubscriptionAsync += guard.CheckSubscription;
        server.InterceptingPublishAsync += AccessGuard.CheckMessage;
        try
        {
            await server.StartAsync();
            return new HostedBroker(server);
        }
        catch (SocketException error)
        {
            server.Dispose();
            var address = new BrokerAddress($"{host.Listen.Address}", host.Listen.Port, UsesTls: host.Identity is not null);
            throw new InputException($"cannot host a broker on {address}: {error.Message}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _server.StopAsync();
        _server.Dispose();
    }

    private static MqttServerOptions OptionsFor(HostSettings host)
    {
        MqttServerOptionsBuilder builder = new MqttServerOptionsBuilder()
            .WithMaxPendingMessagesPerClient(MaxPendingMessagesPerClient)
            .WithoutPacketFragmentation();
        if (host.Identity is not { } identity)
        {
            MqttServerOptions plain = builder.WithDefaultEndpoint().Build();
            Bind(plain.DefaultEndpointOptions, host.Listen);
            return plain;
        }

        // With no protocol named, the system chooses the versions of TLS.
        MqttServerOptions encrypted = builder
            .WithEncryptedEndpoint()
            .WithEncryptionSslProtocol(SslProtocols.None)
            .WithEncryptionCertificate(Certificates.ReadWithKey(identity.CertFile, identity.KeyFile))
            .Build();
        Bind(encrypted.TlsEndpointOptions, host.Listen);
        return encrypted;
    }

    private static void Bind(MqttServerTcpEndpointBaseOptions endpoint, IPEndPoint listen)
    {
        bool isV6 = listen.AddressFamily == AddressFamily.InterNetworkV6;
        endpoint.Port = listen.Port;
        endpoint.ConnectionBacklog = ConnectionBacklog;
        endpoint.BoundInterNetworkAddress = isV6 ? IPAddress.None : listen.Address;
        endpoint.BoundInterNetworkV6Address = isV6 ? listen.Address : IPAddress.None;
    }
}

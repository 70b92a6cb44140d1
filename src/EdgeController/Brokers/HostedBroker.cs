using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Text;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Protocol;
using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace Kerbside.Controller.Brokers;

internal sealed record Login(string Name, Role Role, string PasswordFile);

/// <summary>A broker for a cabinet to host. With a certificate it speaks TLS only.</summary>
internal sealed record HostSettings(IPEndPoint Listen, IReadOnlyList<Login> Logins, string? CertFile, string? KeyFile);

/// <summary>MQTTnet's broker behind logins and access rules, for a one-street site.</summary>
internal sealed class HostedBroker : IAsyncDisposable
{
    private const string RulesKey = "rules";

    private readonly MqttServer _server;

    private HostedBroker(HostSettings host)
    {
        IPEndPoint listen = host.Listen;
        bool isV6 = listen.AddressFamily == AddressFamily.InterNetworkV6;
        MqttServerOptionsBuilder builder = new MqttServerOptionsBuilder()
            .WithMaxPendingMessagesPerClient(20_000)
            .WithoutPacketFragmentation();
        MqttServerOptions options = host is { CertFile: { } certificate, KeyFile: { } key }
            ? builder
                .WithEncryptedEndpoint()
                .WithEncryptionSslProtocol(SslProtocols.None)
                .WithEncryptionCertificate(Certificates.ReadWithKey(certificate, key))
                .Build()
            : builder.WithDefaultEndpoint().Build();
        MqttServerTcpEndpointBaseOptions endpoint = options.TlsEndpointOptions.IsEnabled
            ? options.TlsEndpointOptions
            : options.DefaultEndpointOptions;
        (endpoint.Port, endpoint.ConnectionBacklog) = (listen.Port, 1024);
        endpoint.BoundInterNetworkAddress = isV6 ? IPAddress.None : listen.Address;
        endpoint.BoundInterNetworkV6Address = isV6 ? listen.Address : IPAddress.None;
        _server = new MqttServerFactory().CreateMqttServer(options);
        Address = new BrokerAddress($"{listen.Address}", listen.Port, options.TlsEndpointOptions.IsEnabled);
    }

    private BrokerAddress Address { get; }

    public static Task<HostedBroker> StartAsync(HostSettings host, Topics topics)
    {
        var broker = new HostedBroker(host);
        broker.Guard(
            [.. host.Logins.Select(login => (login, Encoding.UTF8.GetBytes(BrokerSettings.ReadSecret(login.PasswordFile))))],
            topics
        );
        return broker.StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await _server.StopAsync();
        _server.Dispose();
    }

    /// <summary>Whether a rule covers a topic, or all of a filter.</summary>
    private static bool Covers(string rule, string topic)
    {
        (string[] allowed, string[] asked) = (rule.Split('/'), topic.Split('/'));
        int open = Array.IndexOf(allowed, "#");
        return (open >= 0 ? asked.Length >= open : asked.Length == allowed.Length)
            && allowed
                .Take(open >= 0 ? open : allowed.Length)
                .Zip(asked)
                .All(level => level.First == level.Second || (level.First == "+" && level.Second != "#"));
    }

    private void Guard((Login Login, byte[] Password)[] logins, Topics topics)
    {
        _server.ValidatingConnectionAsync += attempt =>
        {
            (Login? login, byte[]? password) = logins.FirstOrDefault(known => known.Login.Name == attempt.UserName);
            if (login is not null && CryptographicOperations.FixedTimeEquals(password, attempt.RawPassword))
                attempt.SessionItems[RulesKey] = AccessRules.For(login.Role, login.Name, topics);
            else
                attempt.ReasonCode = MqttConnectReasonCode.BadUserNameOrPassword;
            return Task.CompletedTask;
        };
        _server.InterceptingSubscriptionAsync += asked =>
        {
            // Nothing but this district can be written here, so any district means this one.
            string filter = asked.TopicFilter.Topic.Replace($"{Topics.Root}+/", topics.Prefix, StringComparison.Ordinal);
            asked.ProcessSubscription =
                asked.SessionItems[RulesKey] is AccessRules rules && rules.Read.Any(rule => Covers(rule, filter));
            if (!asked.ProcessSubscription)
                asked.Response.ReasonCode = MqttSubscribeReasonCode.NotAuthorized;
            return Task.CompletedTask;
        };
        _server.InterceptingPublishAsync += sent =>
        {
            MqttApplicationMessage message = sent.ApplicationMessage;
            sent.ProcessPublish =
                message.Payload.Length <= Limits.DistrictBytes
                && sent.SessionItems[RulesKey] is AccessRules rules
                && rules.Write.Any(rule => Covers(rule, message.Topic));
            if (!sent.ProcessPublish)
                sent.Response.ReasonCode = MqttPubAckReasonCode.NotAuthorized;
            return Task.CompletedTask;
        };
    }

    private async Task<HostedBroker> StartAsync()
    {
        try
        {
            await _server.StartAsync();
            return this;
        }
        catch (SocketException error)
        {
            _server.Dispose();
            throw new InputException($"cannot host a broker on {Address}: {error.Message}");
        }
    }
}

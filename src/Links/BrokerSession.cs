using System.Buffers;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace Kerbside.Links;

/// <summary>
/// One connection to a broker. MQTTnet reports some refusals as results, and lets some calls wait for ever. Here every call
/// has a deadline, and every failure is an <see cref="IOException"/> that gives its cause.
/// </summary>
internal sealed class BrokerSession : IDisposable
{
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly BrokerSettings _settings;
    private readonly BrokerAddress _address;
    private readonly TimeSpan _deadline;
    private string? _certificateFault;

    /// <param name="settings">The login and protocol.</param>
    /// <param name="address">Which broker.</param>
    /// <param name="deadline">For each call.</param>
    /// <param name="received">Called one message at a time. It must not throw, or Mosquitto stops delivering.</param>
    public BrokerSession(BrokerSettings settings, BrokerAddress address, TimeSpan deadline, Action<Message> received)
    {
        (_settings, _address, _deadline) = (settings, address, deadline);
        _client.ApplicationMessageReceivedAsync += arrival =>
        {
            MqttApplicationMessage message = arrival.ApplicationMessage;
            received(
                new Message(message.Topic, message.Payload.ToArray(), message.Retain)
                {
                    ResponseTopic = message.ResponseTopic,
                    Correlation = message.CorrelationData,
                }
            );
            return Task.CompletedTask;
        };
        _client.DisconnectedAsync += _ => Task.FromResult(_closed.TrySetResult());
    }

    /// <summary>Completes when the broker or the network ends the connection.</summary>
    public Task Closed => _closed.Task;

    /// <summary>Connects. True if the broker still had a lasting session for this client.</summary>
    /// <param name="clientId">The MQTT client id.</param>
    /// <param name="will">Published by the broker if the connection dies.</param>
    /// <param name="lasting">Whether the broker should keep subscriptions, and queue for them, while we are away.</param>
    /// <param name="cancel">Gives up.</param>
    public async Task<bool> ConnectAsync(string clientId, Message? will, bool lasting, CancellationToken cancel)
    {
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithTcpServer(_address.Host, _address.Port)
            .WithClientId(clientId)
            .WithCleanStart(!lasting)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(30))
            .WithoutPacketFragmentation()
            .WithProtocolVersion(_settings.UsesMqtt311 ? MqttProtocolVersion.V311 : MqttProtocolVersion.V500);
        if (!_settings.UsesMqtt311)
            options.WithMaximumPacketSize(Limits.PacketBytes).WithSessionExpiryInterval(lasting ? uint.MaxValue : 0);
        if (will is not null)
        {
            options
                .WithWillTopic(will.Topic)
                .WithWillPayload(will.Payload)
                .WithWillRetain()
                .WithWillQualityOfServiceLevel(Quality(true));
        }

        if (_settings.Username is { } username)
            options.WithCredentials(username, _settings.PasswordFile is { } file ? BrokerSettings.ReadSecret(file) : null);
        if (_address.UsesTls)
            options.WithTlsOptions(Tls());

        MqttClientConnectResult result = await Within(token => _client.ConnectAsync(options.Build(), token), cancel);
        return result.ResultCode == MqttClientConnectResultCode.Success
            ? result.IsSessionPresent
            : throw new IOException($"{_address} refused the connection: {result.ResultCode}");
    }

    /// <summary>With MQTT 5, an at-least-once subscription also shows which live messages were sent as retained.</summary>
    public async Task SubscribeAsync(IReadOnlyList<(string Filter, bool AtLeastOnce)> filters, CancellationToken cancel)
    {
        // MQTTnet's broker reads its retained messages before it adds a subscription, and loses one that comes in between.
        if (!_settings.UsesMqtt311)
            await SubscribeAsync(filters, MqttRetainHandling.DoNotSendOnSubscribe, cancel);
        await SubscribeAsync(filters, MqttRetainHandling.SendAtSubscribe, cancel);
    }

    public Task UnsubscribeAsync(string filter, CancellationToken cancel) =>
        Within(token => _client.UnsubscribeAsync(filter, token), cancel);

    /// <summary>Returns the broker's reason if it refused the message, which only MQTT 5 tells, and only at QoS 1.</summary>
    public async Task<string?> PublishAsync(Message message, CancellationToken cancel)
    {
        var outgoing = new MqttApplicationMessage
        {
            Topic = message.Topic,
            PayloadSegment = message.Payload,
            Retain = message.Retained,
            QualityOfServiceLevel = Quality(message.AtLeastOnce),
            ResponseTopic = message.ResponseTopic,
            CorrelationData = message.Correlation,
        };
        MqttClientPublishResult result = await Within(
            token => _client.PublishAsync(outgoing, token),
            cancel,
            message.Payload.Length
        );
        return result.IsSuccess ? null : $"{_address} refused a message on {message.Topic}: {result.ReasonCode}";
    }

    public Task PingAsync(int bytesAhead, CancellationToken cancel) =>
        Within(token => Done(_client.PingAsync(token)), cancel, bytesAhead);

    /// <summary>A clean goodbye, after which the broker sends no will.</summary>
    public Task DisconnectAsync(CancellationToken cancel) =>
        Within(token => Done(_client.DisconnectAsync(new MqttClientDisconnectOptions(), token)), cancel);

    public void Dispose() => _client.Dispose();

    private static MqttQualityOfServiceLevel Quality(bool atLeastOnce) =>
        atLeastOnce ? MqttQualityOfServiceLevel.AtLeastOnce : MqttQualityOfServiceLevel.AtMostOnce;

    private static async Task<bool> Done(Task task)
    {
        await task;
        return true;
    }

    private async Task SubscribeAsync(
        IEnumerable<(string Filter, bool AtLeastOnce)> filters,
        MqttRetainHandling retained,
        CancellationToken cancel
    )
    {
        var options = new MqttClientSubscribeOptionsBuilder();
        foreach ((string filter, bool atLeastOnce) in filters)
            options.WithTopicFilter(filter, Quality(atLeastOnce), false, atLeastOnce && !_settings.UsesMqtt311, retained);
        MqttClientSubscribeResult result = await Within(token => _client.SubscribeAsync(options.Build(), token), cancel);
        if (result.Items.FirstOrDefault(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2) is { } refused)
            throw new IOException($"{_address} refused a subscription to {refused.TopicFilter.Topic}: {refused.ResultCode}");
    }

    private MqttClientTlsOptions Tls()
    {
        // A private CA has nowhere to serve revocations from. The broker checks its own list.
        MqttClientTlsOptionsBuilder tls = new MqttClientTlsOptionsBuilder()
            .UseTls()
            .WithTargetHost(_address.Host)
            .WithRevocationMode(X509RevocationMode.NoCheck)
            .WithCertificateValidationHandler(check => (_certificateFault = FaultIn(check)) is null);
        if (_settings.CaFile is { } authorities)
            tls.WithTrustChain(Certificates.Read(authorities));
        if (_settings is { CertFile: { } certificate, KeyFile: { } key })
            tls.WithClientCertificates([Certificates.ReadWithKey(certificate, key)]);
        return tls.Build();
    }

    /// <summary>Accepts exactly what the platform accepts, and only adds the reason.</summary>
    private string? FaultIn(MqttClientCertificateValidationEventArgs check) =>
        check.SslPolicyErrors == SslPolicyErrors.None ? null
        : check.Chain?.ChainStatus is [{ Status: X509ChainStatusFlags.NotTimeValid }, ..]
            ? "its certificate has expired or is not valid yet; check this machine's clock"
        : check.SslPolicyErrors == SslPolicyErrors.RemoteCertificateNameMismatch ? $"its certificate is not for {_address.Host}"
        : "its certificate is not from a trusted authority";

    private async Task<T> Within<T>(Func<CancellationToken, Task<T>> call, CancellationToken cancel, int bytes = 0)
    {
        // A district file may have to crawl over a mobile link.
        TimeSpan allowed = _deadline + TimeSpan.FromSeconds(bytes / 10_000);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(allowed);
        try
        {
            return await call(deadline.Token).WaitAsync(deadline.Token);
        }
        catch (Exception error) when (error is not InputException)
        {
            cancel.ThrowIfCancellationRequested();
            string cause = _certificateFault
                ?? (
                    deadline.IsCancellationRequested
                        ? $"no answer in {allowed.TotalSeconds:0.#} s"
                        : error.GetBaseException().Message
                );
            throw new IOException($"{_address}: {cause}", error);
        }
    }
}

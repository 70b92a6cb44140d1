using System.Net;
using System.Net.Sockets;
using Kerbside.Links;
using MQTTnet.Server;

namespace Kerbside.Workbench.Demo;

/// <summary>MQTTnet's broker, open to anyone on loopback, with connections that send in batches.</summary>
internal sealed class LoopbackBroker : IAsyncDisposable
{
    private const int MaxPendingMessagesPerClient = 20_000;

    private readonly MqttServer _server;

    private LoopbackBroker(MqttServer server, BrokerAddress address)
    {
        _server = server;
        Address = address;
    }

    public BrokerAddress Address { get; }

    /// <param name="port">Zero for any free one.</param>
    public static async Task<LoopbackBroker> StartAsync(int port = 0)
    {
        var listener = new TcpListener(IPAddress.Loopback, port);
        var options = new MqttServerOptionsBuilder();
        options.WithMaxPendingMessagesPerClient(MaxPendingMessagesPerClient);
        MqttServer server = new MqttServerFactory().CreateMqttServer(options.Build(), [new BatchingListener(listener)]);
        await server.StartAsync();

        var endPoint = (IPEndPoint)listener.LocalEndpoint;
        return new LoopbackBroker(server, new BrokerAddress($"{endPoint.Address}", endPoint.Port, UsesTls: false));
    }

    public async ValueTask DisposeAsync()
    {
        await _server.StopAsync();
        _server.Dispose();
    }
}

using System.Net;
using System.Net.Sockets;
using Kerbside.Links;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Formatter;
using MQTTnet.Server;

namespace Kerbside.Workbench.Demo;

/// <summary>MQTTnet's broker, open to anyone on loopback, with connections that send in batches.</summary>
internal sealed class LoopbackBroker : IAsyncDisposable
{
    private readonly MqttServer _server;

    private LoopbackBroker(MqttServer server, int port) =>
        (_server, Address) = (server, new BrokerAddress("127.0.0.1", port, UsesTls: false));

    public BrokerAddress Address { get; }

    /// <param name="port">Zero for any free one.</param>
    public static async Task<LoopbackBroker> StartAsync(int port = 0)
    {
        var listener = new TcpListener(IPAddress.Loopback, port);
        MqttServerOptions options = new MqttServerOptionsBuilder().WithMaxPendingMessagesPerClient(20_000).Build();
        MqttServer server = new MqttServerFactory().CreateMqttServer(options, [new Door(listener)]);
        await server.StartAsync();
        return new LoopbackBroker(server, ((IPEndPoint)listener.LocalEndpoint).Port);
    }

    public async ValueTask DisposeAsync()
    {
        await _server.StopAsync();
        _server.Dispose();
    }

    private sealed class Door(TcpListener listener) : IMqttServerAdapter
    {
        public Func<IMqttChannelAdapter, Task> ClientHandler { get; set; } = null!;

        public Task StartAsync(MqttServerOptions options, IMqttNetLogger logger)
        {
            listener.Start();

            // Stopping the listener ends this loop with an exception that nobody needs.
            _ = Task.Run(async () =>
            {
                while (true)
                    _ = ServeAsync(await listener.AcceptSocketAsync(), logger);
            });
            return Task.CompletedTask;
        }

        public Task StopAsync()
        {
            listener.Stop();
            return Task.CompletedTask;
        }

        public void Dispose() => listener.Dispose();

        private async Task ServeAsync(Socket socket, IMqttNetLogger logger)
        {
            var formatter = new MqttPacketFormatterAdapter(new MqttBufferWriter(4096, 65_536));
            using var connection = new MqttChannelAdapter(new BatchingChannel(socket), formatter, logger);
            await ClientHandler(connection);
        }
    }
}

using System.Net;
using System.Net.Sockets;
using Kerbside.Links;

namespace Kerbside.Tests.ProgramRigs;

/// <summary>A link between clients and a broker that counts its bytes, and can swallow them without closing.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, Ports.Next());
    private readonly CancellationTokenSource _stop = new();
    private long _bytes;
    private volatile bool _isSwallowing;

    public Relay(BrokerAddress broker)
    {
        _listener.Start();
        Address = broker with { Port = ((IPEndPoint)_listener.LocalEndpoint).Port };
        _ = Task.Run(async () =>
        {
            while (true)
                _ = ServeAsync(await _listener.AcceptTcpClientAsync(_stop.Token), broker.Port);
        });
    }

    public BrokerAddress Address { get; }

    public long Bytes => Interlocked.Read(ref _bytes);

    public void Swallow(bool isSwallowing) => _isSwallowing = isSwallowing;

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
    }

    private async Task ServeAsync(TcpClient accepted, int port)
    {
        using TcpClient near = accepted,
            far = new() { NoDelay = true };
        near.NoDelay = true;
        await far.ConnectAsync(IPAddress.Loopback, port);
        await Task.WhenAny(CopyAsync(near.GetStream(), far.GetStream()), CopyAsync(far.GetStream(), near.GetStream()));
    }

    private async Task CopyAsync(NetworkStream from, NetworkStream to)
    {
        byte[] buffer = new byte[16 * 1024];
        while (await from.ReadAsync(buffer, _stop.Token) is var count and > 0)
        {
            Interlocked.Add(ref _bytes, count);
            if (!_isSwallowing)
                await to.WriteAsync(buffer.AsMemory(0, count), _stop.Token);
        }
    }
}

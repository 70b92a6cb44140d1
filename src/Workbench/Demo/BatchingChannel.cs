using System.Buffers;
using System.IO.Pipelines;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Channel;

namespace Kerbside.Workbench.Demo;

/// <summary>
/// A broker's end of a connection, which gathers packets for a moment before it sends them. A city's day is millions of
/// deliveries, and a system call and a wake-up for each would be most of a demo's time.
/// </summary>
internal sealed class BatchingChannel : IMqttChannel
{
    private readonly NetworkStream _stream;
    private readonly Pipe _outgoing = new();

    public BatchingChannel(Socket socket)
    {
        socket.NoDelay = true;
        (_stream, LocalEndPoint, RemoteEndPoint) = (
            new NetworkStream(socket, ownsSocket: true),
            socket.LocalEndPoint!,
            socket.RemoteEndPoint!
        );
        _ = SendAsync();
    }

    public X509Certificate2? ClientCertificate => null;

    public EndPoint LocalEndPoint { get; }

    public EndPoint RemoteEndPoint { get; }

    public bool IsSecureConnection => false;

    public Task ConnectAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task DisconnectAsync(CancellationToken cancellationToken) => _stream.DisposeAsync().AsTask();

    public Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        _stream.ReadAsync(buffer, offset, count, cancellationToken);

    public async Task WriteAsync(ReadOnlySequence<byte> buffer, bool isEndOfPacket, CancellationToken cancellationToken)
    {
        foreach (ReadOnlyMemory<byte> part in buffer)
            _outgoing.Writer.Write(part.Span);
        await _outgoing.Writer.FlushAsync(cancellationToken);
    }

    public void Dispose()
    {
        _outgoing.Reader.CancelPendingRead();
        _stream.Dispose();
    }

    private async Task SendAsync()
    {
        try
        {
            while (await _outgoing.Reader.ReadAsync() is { IsCanceled: false } first)
            {
                _outgoing.Reader.AdvanceTo(first.Buffer.Start);
                await Task.Delay(3);
                ReadOnlySequence<byte> batch = (await _outgoing.Reader.ReadAsync()).Buffer;
                await _stream.WriteAsync(batch.ToArray());
                _outgoing.Reader.AdvanceTo(batch.End);
            }
        }
        finally
        {
            await _outgoing.Reader.CompleteAsync();
        }
    }
}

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
    private static readonly TimeSpan GatherFor = TimeSpan.FromMilliseconds(3);

    private readonly NetworkStream _stream;
    private readonly Pipe _outgoing = new();

    public BatchingChannel(Socket socket)
    {
        socket.NoDelay = true;
        _stream = new NetworkStream(socket, ownsSocket: true);
        LocalEndPoint = socket.LocalEndPoint!;
        RemoteEndPoint = socket.RemoteEndPoint!;
        _ = SendBatchesAsync();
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

    private async Task SendBatchesAsync()
    {
        PipeReader reader = _outgoing.Reader;
        try
        {
            while (true)
            {
                ReadResult firstBytes = await reader.ReadAsync();
                if (firstBytes.IsCanceled)
                    return;

                // Nothing is consumed, so the next read gives these bytes again, with all that have joined them.
                reader.AdvanceTo(firstBytes.Buffer.Start);
                await Task.Delay(GatherFor);

                ReadResult batch = await reader.ReadAsync();
                await _stream.WriteAsync(batch.Buffer.ToArray());
                reader.AdvanceTo(batch.Buffer.End);
            }
        }
        finally
        {
            await reader.CompleteAsync();
        }
    }
}

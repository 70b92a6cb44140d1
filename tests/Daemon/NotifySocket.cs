using System.Net.Sockets;
using System.Text;
using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.Daemons;

/// <summary>Stands in for systemd at the far end of NOTIFY_SOCKET.</summary>
internal sealed class NotifySocket : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
    private readonly byte[] _buffer = new byte[1000];

    public NotifySocket(string path) => _socket.Bind(new UnixDomainSocketEndPoint(path));

    /// <summary>Reads until each text has been part of some notification, and gives all that was read.</summary>
    public async Task<List<string>> ReadUntilAsync(params string[] texts)
    {
        // One deadline for all, since a daemon that feeds its watchdog is never silent.
        using var deadline = new CancellationTokenSource(Wait.Patience);
        List<string> heard = [];
        List<string> awaited = [.. texts];
        while (awaited.Count > 0)
        {
            int length = await _socket.ReceiveAsync(_buffer, deadline.Token);
            string notification = Encoding.UTF8.GetString(_buffer, 0, length);
            heard.Add(notification);
            awaited.RemoveAll(notification.Contains);
        }

        return heard;
    }

    public void Dispose() => _socket.Dispose();
}

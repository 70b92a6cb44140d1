using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Kerbside.Links;

namespace Kerbside.Tests.ProgramRigs;

/// <summary>
/// Hands out loopback ports. Test projects run at once, and a test may leave its port unbound for a while, so a port is reserved
/// by holding the UDP port of the same number. The kernel grants that to one process, and frees it however the process ends.
/// </summary>
internal static class Ports
{
    // Above the ports that browsers refuse, and below the ephemeral range, where any outgoing connection could take one.
    private const int First = 11_000;
    private const int Count = 20_000;

    // Processes start far apart only so that they seldom have to skip.
    private const int ProcessStride = 499;

    private static readonly ConcurrentBag<Socket> Reservations = [];
    private static long _tried = (long)Environment.ProcessId * ProcessStride;

    /// <summary>A free TCP port that no other test, in any process, is given while this process lives.</summary>
    public static int Next()
    {
        for (int attempt = 0; attempt < Count; attempt++)
        {
            int port = First + (int)(Interlocked.Increment(ref _tried) % Count);
            if (TryReserve(port))
                return port;
        }

        throw new IOException("no loopback port is free");
    }

    public static BrokerAddress Plain(int port) => new("127.0.0.1", port, UsesTls: false);

    /// <summary>False if a test has reserved the port, or some server listens on it.</summary>
    public static bool TryReserve(int port)
    {
        var endpoint = new IPEndPoint(IPAddress.Loopback, port);
        var reservation = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        using var trial = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            reservation.Bind(endpoint);
            trial.Bind(endpoint);
        }
        catch (SocketException)
        {
            reservation.Dispose();
            return false;
        }

        Reservations.Add(reservation);
        return true;
    }
}

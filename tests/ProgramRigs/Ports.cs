using System.Net;
using System.Net.Sockets;
using Kerbside.Links;

namespace Kerbside.Tests.ProgramRigs;

internal static class Ports
{
    private static int _last = 10_000 + (Environment.ProcessId * 500 % 20_000);

    /// <summary>A free loopback port below the ephemeral range, so that nothing takes it while its server restarts.</summary>
    public static int Next()
    {
        while (true)
        {
            int port = Interlocked.Increment(ref _last);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                continue;
            }
        }
    }

    public static BrokerAddress Plain(int port) => new("127.0.0.1", port, UsesTls: false);
}

using System.Net;
using System.Net.Sockets;
using Kerbside.Tests.ProgramRigs;

namespace Kerbside.Tests.Daemons;

/// <summary>The rig that keeps tests which run at once off each other's ports.</summary>
public class PortsTests
{
    [Fact]
    public void A_port_stays_reserved_while_nothing_listens_on_it()
    {
        int port = Ports.Next();

        Assert.False(Ports.TryReserve(port));
    }

    [Fact]
    public void A_port_that_a_server_listens_on_is_not_given_out()
    {
        using var server = new TcpListener(IPAddress.Loopback, port: 0);
        server.Start();
        int port = ((IPEndPoint)server.LocalEndpoint).Port;

        Assert.False(Ports.TryReserve(port));
    }
}

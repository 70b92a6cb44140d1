using System.Net;
using Kerbside.Links;

namespace Kerbside.Controller.Brokers;

/// <summary>A broker for a cabinet to host. With an identity it speaks TLS only.</summary>
internal sealed record HostSettings(IPEndPoint Listen, IReadOnlyList<Login> Logins, TlsIdentity? Identity);

using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Config;

namespace Kerbside.Links;

/// <summary>The PEM files with which a client or a broker proves who it is.</summary>
/// <param name="CertFile">The path of the certificate and its intermediates, in any order.</param>
/// <param name="KeyFile">The path of its key.</param>
public sealed record TlsIdentity(string CertFile, string KeyFile)
{
    /// <summary>Reads <c>cert_file</c> and <c>key_file</c>. Null if neither is given, or a mistake has been noted.</summary>
    public static TlsIdentity? Read(ConfigTable table)
    {
        if (table.Has("cert_file") || table.Has("key_file"))
            table.Require("cert_file", "key_file");

        string? certFile = table.ReadablePath("cert_file", Certificates.Read);
        if (certFile is null)
        {
            // A key cannot be checked without its certificate, but its entry can.
            table.Path("key_file");
            return null;
        }

        string? keyFile = table.ReadablePath("key_file", path => Certificates.ReadWithKey(certFile, path));
        return keyFile is null ? null : new TlsIdentity(certFile, keyFile);
    }

    /// <summary>The certificate that the key belongs to.</summary>
    /// <exception cref="InputException">Either cannot be read.</exception>
    public X509Certificate2 ReadCertificate() => Certificates.ReadWithKey(CertFile, KeyFile);

    /// <summary>
    /// The certificate and the intermediates to send with it. Those that the file lacks may be among the others.
    /// </summary>
    internal SslStreamCertificateContext ReadChain(X509Certificate2Collection others)
    {
        X509Certificate2 own = ReadCertificate();

        // The first that fits is sent, so an intermediate must come before the one that it renews.
        var issuers = Certificates.Read(CertFile).Concat(others).OrderByDescending(issuer => issuer.NotAfter);
        return SslStreamCertificateContext.Create(own, [.. issuers], offline: true);
    }
}

using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Kerbside.Workbench.Fleet.Credentials;

/// <summary>A district's private certificate authority. Keys are ECDSA P-256, whose handshakes are short and cheap on a Pi.</summary>
internal sealed class Authority(X509Certificate2 own, DateTimeOffset now)
{
    private const string ServerUse = "1.3.6.1.5.5.7.3.1";
    private const string ClientUse = "1.3.6.1.5.5.7.3.2";

    // A cabinet with no battery boots in the past, and must still find these valid.
    private static readonly TimeSpan Backdating = TimeSpan.FromDays(30);

    public string Certificate => own.ExportCertificatePem() + "\n";

    public string Key => own.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem() + "\n";

    public static Authority Create(string name, DateTimeOffset now)
    {
        CertificateRequest request = Request(name, ECDsa.Create(ECCurve.NamedCurves.nistP256), isAuthority: true);
        return new Authority(request.CreateSelfSigned(now - Backdating, now.AddYears(30)), now);
    }

    /// <param name="name">The common name, which the broker takes as the username.</param>
    /// <param name="lifetime">From now.</param>
    /// <param name="hosts">For a broker, the names and addresses that it answers to; none for a client.</param>
    public (string Certificate, string Key, string Serial) Issue(string name, TimeSpan lifetime, string[] hosts)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        CertificateRequest request = Request(name, key, isAuthority: false);
        request.CertificateExtensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromCertificate(own, true, false));
        request.CertificateExtensions.Add(
            new X509EnhancedKeyUsageExtension([new Oid(hosts.Length > 0 ? ServerUse : ClientUse)], false)
        );
        if (hosts.Length > 0)
            request.CertificateExtensions.Add(AlternativeNames(hosts));

        // The first byte keeps the serial positive and its encoding minimal.
        byte[] serial = [0x40, .. RandomNumberGenerator.GetBytes(15)];
        (DateTimeOffset from, DateTimeOffset to) = (now - Backdating, now + lifetime);
        using X509Certificate2 issued = request.Create(
            own,
            from > own.NotBefore ? from : own.NotBefore,
            to < own.NotAfter ? to : own.NotAfter,
            serial
        );
        return (issued.ExportCertificatePem() + "\n", key.ExportPkcs8PrivateKeyPem() + "\n", Convert.ToHexString(serial));
    }

    /// <summary>It lasts as long as the authority, because a broker whose list has lapsed refuses everybody.</summary>
    public string RevocationList(string[] serials)
    {
        var list = new CertificateRevocationListBuilder();
        foreach (string serial in serials)
            list.AddEntry(Convert.FromHexString(serial), own.NotBefore);
        byte[] signed = list.Build(own, serials.Length, own.NotAfter, HashAlgorithmName.SHA256, thisUpdate: own.NotBefore);
        return PemEncoding.WriteString("X509 CRL", signed) + "\n";
    }

    private static CertificateRequest Request(string name, ECDsa key, bool isAuthority)
    {
        var subject = new X500DistinguishedNameBuilder();
        subject.AddCommonName(name);
        var request = new CertificateRequest(subject.Build(), key, HashAlgorithmName.SHA256);
        X509KeyUsageFlags use = isAuthority
            ? X509KeyUsageFlags.KeyCertSign | X509KeyUsageFlags.CrlSign
            : X509KeyUsageFlags.DigitalSignature;
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, isAuthority, 0, critical: true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(use, critical: true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        return request;
    }

    private static X509Extension AlternativeNames(string[] hosts)
    {
        var names = new SubjectAlternativeNameBuilder();
        foreach (string host in hosts.Distinct())
        {
            if (IPAddress.TryParse(host, out IPAddress? address))
                names.AddIpAddress(address);
            else
                names.AddDnsName(host);
        }

        return names.Build();
    }
}

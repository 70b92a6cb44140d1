using System.Security.Cryptography.X509Certificates;
using Kerbside.Domain.Inputs;
using Kerbside.Links;

namespace Kerbside.Workbench.Fleet.Monitoring;

/// <summary>When a tool's own certificates expire. The files are read at each scrape, so a renewal shows at once.</summary>
internal static class CertificateMetrics
{
    public static void AddTo(Scrape scrape, IEnumerable<TlsIdentity?> identities)
    {
        const string Help = "When a certificate of this server or collector expires, or 0 if it cannot be read.";
        foreach (TlsIdentity identity in identities.OfType<TlsIdentity>())
            scrape.Add("kerbside_certificate_expiry_timestamp_seconds", Help, ExpiryOf(identity), ("file", identity.CertFile));
    }

    private static long ExpiryOf(TlsIdentity identity)
    {
        try
        {
            using X509Certificate2 certificate = identity.ReadCertificate();
            return new DateTimeOffset(certificate.NotAfter).ToUnixTimeSeconds();
        }
        catch (InputException)
        {
            return 0;
        }
    }
}

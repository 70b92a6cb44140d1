using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;

namespace Kerbside.Links;

/// <summary>One connection's TLS. It accepts exactly what the platform accepts, and only adds the reason for a refusal.</summary>
internal sealed class TlsHandshake(BrokerSettings settings, string host)
{
    /// <summary>Why the broker's certificate was refused, if it was.</summary>
    public string? CertificateFault { get; private set; }

    /// <summary>Reads the certificates and the key afresh.</summary>
    public MqttClientTlsOptions Options()
    {
        // A private CA has nowhere to serve revocations from. The broker checks its own list.
        MqttClientTlsOptionsBuilder options = new MqttClientTlsOptionsBuilder()
            .UseTls()
            .WithTargetHost(host)
            .WithRevocationMode(X509RevocationMode.NoCheck)
            .WithCertificateValidationHandler(Accepts);
        if (settings.CaFile is not null)
            options.WithTrustChain(Certificates.Read(settings.CaFile));
        if (settings.CertFile is not null && settings.KeyFile is not null)
            options.WithClientCertificates([Certificates.ReadWithKey(settings.CertFile, settings.KeyFile)]);
        return options.Build();
    }

    private bool Accepts(MqttClientCertificateValidationEventArgs check)
    {
        CertificateFault = FaultIn(check);
        return CertificateFault is null;
    }

    private string? FaultIn(MqttClientCertificateValidationEventArgs check)
    {
        if (check.SslPolicyErrors == SslPolicyErrors.None)
            return null;
        if (check.Chain?.ChainStatus is [{ Status: X509ChainStatusFlags.NotTimeValid }, ..])
            return "its certificate has expired or is not valid yet; check this machine's clock";
        if (check.SslPolicyErrors == SslPolicyErrors.RemoteCertificateNameMismatch)
            return $"its certificate is not for {host}";
        return "its certificate is not from a trusted authority";
    }
}

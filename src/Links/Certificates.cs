using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;

namespace Kerbside.Links;

/// <summary>Reads PEM files.</summary>
internal static class Certificates
{
    public static X509Certificate2Collection Read(string path)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            certificates.ImportFromPem(TextFile.Read(path, TextFile.Megabyte));
        }
        catch (CryptographicException)
        {
            certificates.Clear();
        }

        return certificates.Count > 0 ? certificates : throw new InputException($"{path}: it holds no PEM certificate");
    }

    public static X509Certificate2 ReadWithKey(string path, string keyPath)
    {
        try
        {
            return X509Certificate2.CreateFromPem(TextFile.Read(path, TextFile.Megabyte), BrokerSettings.ReadSecret(keyPath));
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new InputException($"{keyPath}: it is not the unencrypted PEM key of the certificate in {path}");
        }
    }
}

namespace Kerbside.Workbench.Fleet.Credentials;

/// <param name="Certificate">As PEM.</param>
/// <param name="Key">Its private key, as PEM.</param>
/// <param name="Serial">In hexadecimal.</param>
internal sealed record IssuedCertificate(string Certificate, string Key, string Serial);

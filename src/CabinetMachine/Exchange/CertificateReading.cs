namespace Kerbside.CabinetMachine.Exchange;

/// <summary>One file of certificates.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Expires">When the first of them expires, if the file could be read.</param>
/// <param name="Error">Why it could not be.</param>
public sealed record CertificateReading(string Path, DateTimeOffset? Expires, string? Error);

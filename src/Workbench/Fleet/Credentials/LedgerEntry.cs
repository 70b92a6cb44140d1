namespace Kerbside.Workbench.Fleet.Credentials;

/// <summary>A certificate that a district's authority has issued.</summary>
/// <param name="Holder">The <see cref="Identity.Folder"/> of whomever it names.</param>
/// <param name="Serial">In hexadecimal.</param>
/// <param name="IsRevoked">Whether the broker must refuse it.</param>
internal sealed record LedgerEntry(string Holder, string Serial, bool IsRevoked);

namespace Kerbside.CabinetMachine.Saved;

/// <summary>The latest published district file that the cabinet has taken up.</summary>
/// <param name="Revision">That of its offer.</param>
/// <param name="Replaces">The hash of the file on the cabinet's disk at the time.</param>
/// <param name="Text">The published file. Null if release 0.1.0 has given it up for a changed file on the disk.</param>
internal sealed record SavedDistrict(long Revision, string? Replaces = null, string? Text = null);

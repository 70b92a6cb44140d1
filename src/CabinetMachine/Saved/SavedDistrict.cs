namespace Kerbside.CabinetMachine.Saved;

/// <summary>The latest published district file that the cabinet has taken up.</summary>
/// <param name="Revision">That of its offer.</param>
/// <param name="Replaces">The hash of the cabinet's own file at the time. If that file has changed since, it wins.</param>
/// <param name="Text">The published file, or null once the cabinet's own has replaced it.</param>
internal sealed record SavedDistrict(long Revision, string? Replaces = null, string? Text = null);

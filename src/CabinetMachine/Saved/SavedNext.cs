using Kerbside.Protocol.Reports;

namespace Kerbside.CabinetMachine.Saved;

/// <summary>A district file that takes effect at a set time. It is empty if there is none.</summary>
/// <param name="Offer">Has the time.</param>
/// <param name="Text">The file.</param>
/// <param name="Replaces">The hash of the file on the cabinet's disk when it came.</param>
/// <param name="HasBegun">Whether it was in force when the clock was last trusted.</param>
internal sealed record SavedNext(
    DistrictOffer? Offer = null,
    string? Text = null,
    string? Replaces = null,
    bool HasBegun = false
);

namespace Kerbside.Pricing.Districts;

/// <summary>A junction, or a place along a street where bays lie.</summary>
/// <param name="Id">Unique among the district's points.</param>
/// <param name="Lon">Degrees east. Prices do not depend on it.</param>
/// <param name="Lat">Degrees north. Prices do not depend on it.</param>
public sealed record Point(string Id, double? Lon = null, double? Lat = null);

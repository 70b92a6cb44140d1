namespace Kerbside.Workbench.Projections.Grids;

/// <summary>The ways of flattening the earth that can be undone here.</summary>
internal enum GridMethod
{
    /// <summary>The coordinates are longitude and latitude.</summary>
    None,
    TransverseMercator,
    LambertConic,
    Albers,
    ObliqueStereographic,
    ObliqueMercator,
    LambertAzimuthal,
    WebMercator,
}

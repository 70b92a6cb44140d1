namespace Kerbside.Workbench.Import.Networks;

/// <summary>Where the catchments of two points with bays meet.</summary>
/// <param name="Link">The link that joins them.</param>
/// <param name="One">The point with bays on one side.</param>
/// <param name="Other">That on the other side, which is the same point if the street loops back.</param>
/// <param name="Metres">The walk from one to the other across this link.</param>
internal sealed record Gap(Link Link, int One, int Other, double Metres);

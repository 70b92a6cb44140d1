using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Tables.Osm;

/// <summary>One of a way's nodes.</summary>
/// <param name="Id">The node's.</param>
/// <param name="Position">Null unless the way carries its own geometry, as Overpass can write it.</param>
internal readonly record struct OsmNodeReference(string Id, Coordinate? Position);

using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Import.Streets;

/// <summary>The classes of road, as cities and OpenStreetMap write them.</summary>
internal static class RoadClasses
{
    /// <summary>The reason for leaving such a road out.</summary>
    public const string NotWalkable = "a freeway or other road that nobody walks along";

    private static readonly HashSet<string> WithoutWalking =
    [
        "freeway",
        "freeways",
        "fwy",
        "motorway",
        "motorwaylink",
        "expressway",
        "expy",
        "interstate",
        "tollway",
        "ramp",
        "onramp",
        "offramp",
        "freewayramp",
        "tunnel",
        "proposed",
        "construction",
        "raceway",
        "busway",
    ];

    public static bool ForbidsWalking(string roadClass) => WithoutWalking.Contains(CellText.Normalize(roadClass));
}

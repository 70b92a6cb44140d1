using Kerbside.Workbench.Tables;

namespace Kerbside.Workbench.Import.Streets;

/// <summary>The classes of road, as cities and OpenStreetMap write them.</summary>
internal static class RoadClasses
{
    /// <summary>The reason for leaving such a road out.</summary>
    public const string NotWalkable = "a freeway or other road that nobody walks along";

    /// <summary>The reason for leaving out a road of any class, which would take the bays of the street above it.</summary>
    public const string Tunnel = "a tunnel";

    /// <summary>The tag or column that marks one.</summary>
    public const string TunnelTag = "tunnel";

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

    /// <summary>A passage through a building is at street level, and is not one.</summary>
    public static bool SaysTunnel(string cell) => CellText.ParseYesOrNo(cell) == true;
}

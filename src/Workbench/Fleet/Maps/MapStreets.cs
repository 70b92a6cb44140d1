namespace Kerbside.Workbench.Fleet.Maps;

/// <summary>What the page is given once. Bays, points and cabinets are known by their place in these lists.</summary>
/// <param name="Symbol">The currency's.</param>
/// <param name="Decimals">The currency's.</param>
/// <param name="Step">The tariff's, in minor units.</param>
/// <param name="Points">Each is metres east, and metres north.</param>
/// <param name="Streets">Each is its two points.</param>
/// <param name="Bays">Each is its id, its point and its cabinet.</param>
/// <param name="Cabinets">Their ids.</param>
internal sealed record MapStreets(
    string Symbol,
    int Decimals,
    long Step,
    double[][] Points,
    int[][] Streets,
    object[][] Bays,
    string[] Cabinets
);

using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Projections;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Inventories;

/// <summary>Carries out <c>--around</c> and <c>--radius</c>, by setting aside the bays outside that circle.</summary>
internal static class AreaFilter
{
    // Wide enough for any projected grid.
    private const double MaxCoordinate = 1e8;

    /// <exception cref="InputException">Only one of the two is given, or the centre cannot be read.</exception>
    public static void Apply(BaysFile bays, LocalProjection projection, string? around, double? radiusMetres)
    {
        if (around is null && radiusMetres is null)
            return;

        string[] parts = around?.Split(',') ?? [];
        if (parts.Length != 2 || radiusMetres is null)
            throw new InputException("give both --around LAT,LON and --radius METRES");

        Coordinate centre = ParseCentre(projection, latitude: parts[0], longitude: parts[1]);
        foreach (BayRow row in bays.UsableRows)
        {
            if (row.Position!.Distance(centre) > radiusMetres)
                row.SetAside($"more than {radiusMetres} m from --around");
        }
    }

    private static Coordinate ParseCentre(LocalProjection projection, string latitude, string longitude)
    {
        if (projection.IsFromDegrees && Math.Abs(ParseCoordinate(latitude)) > CoordinateMath.MaxLatitude)
            throw new InputException($"--around: {latitude} is no latitude; give LAT,LON in that order");

        var centre = new Coordinate(ParseCoordinate(longitude), ParseCoordinate(latitude));
        return projection.ToMetres(centre);
    }

    private static double ParseCoordinate(string text) => Verb.ParseNumber("--around", text, -MaxCoordinate, MaxCoordinate);
}

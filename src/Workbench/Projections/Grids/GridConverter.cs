using Kerbside.Domain.Inputs;
using NetTopologySuite.Geometries;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace Kerbside.Workbench.Projections.Grids;

/// <summary>Turns a grid's coordinates into WGS 84 degrees, through ProjNET.</summary>
internal sealed class GridConverter
{
    private const int HelmertParameters = 7;

    private static readonly CoordinateSystemFactory Systems = new();
    private static readonly AxisInfo East = new("east", AxisOrientationEnum.East);
    private static readonly AxisInfo North = new("north", AxisOrientationEnum.North);

    private readonly Grid _grid;
    private readonly MathTransform? _unproject;
    private readonly MathTransform? _shift;

    /// <exception cref="InputException">The grid's parameters make no sense. The message names no file.</exception>
    public GridConverter(Grid grid)
    {
        _grid = grid;
        try
        {
            _unproject = grid.IsProjected ? Unproject(grid) : null;
            _shift = grid.Datum.Shift.Count > 0 ? Between(DegreesOn(grid.Datum), GeographicCoordinateSystem.WGS84) : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InputException($"its coordinate system, '{grid.Name}', is not sound: {error.Message}");
        }
    }

    /// <summary>A position that lies off the grid gives one that is not valid.</summary>
    public Coordinate ToDegrees(Coordinate position)
    {
        double x = position.X * _grid.Unit;
        double y = position.Y * _grid.Unit;
        try
        {
            (x, y) = _unproject?.Transform(x, y) ?? (x + _grid.OriginLongitude, y);
            (x, y) = _shift?.Transform(x, y) ?? (x, y);
            return new Coordinate(x, y);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library throws where its iteration does not converge.
            return new Coordinate(double.NaN, double.NaN);
        }
    }

    private static MathTransform Between(CoordinateSystem source, CoordinateSystem target) =>
        new CoordinateTransformationFactory().CreateFromCoordinateSystems(source, target).MathTransform;

    private static GeographicCoordinateSystem DegreesOn(Datum datum)
    {
        double[] shift = [.. datum.Shift, .. new double[HelmertParameters]];
        double radius = datum.RadiusMetres;
        double polarRadius = datum.InverseFlattening == 0 ? radius : radius * (1 - (1 / datum.InverseFlattening));
        Ellipsoid shape = Systems.CreateEllipsoid("shape", radius, polarRadius, LinearUnit.Metre);
        var toWgs84 = new Wgs84ConversionInfo(shift[0], shift[1], shift[2], shift[3], shift[4], shift[5], shift[6]);
        HorizontalDatum placed = Systems.CreateHorizontalDatum("datum", DatumType.HD_Geocentric, shape, toWgs84);
        PrimeMeridian meridian = PrimeMeridian.Greenwich;
        return Systems.CreateGeographicCoordinateSystem("degrees", AngularUnit.Degrees, placed, meridian, East, North);
    }

    private static MathTransform Unproject(Grid grid)
    {
        Datum datum = grid.Method switch
        {
            // The library's conic takes no scale, and a smaller earth comes to the same.
            GridMethod.LambertConic => grid.Datum with { RadiusMetres = grid.Datum.RadiusMetres * grid.Scale },
            GridMethod.WebMercator => grid.Datum with { InverseFlattening = 0 },
            _ => grid.Datum,
        };
        List<ProjectionParameter> parameters =
        [
            new("latitude_of_origin", grid.OriginLatitude),
            new("latitude_of_center", grid.OriginLatitude),
            new("central_meridian", grid.OriginLongitude),
            new("longitude_of_center", grid.OriginLongitude),
            new("standard_parallel_1", grid.FirstParallel),
            new("standard_parallel_2", grid.SecondParallel),
            new("azimuth", grid.Azimuth),
            new("rectified_grid_angle", grid.Azimuth),
            new("scale_factor", grid.Method == GridMethod.LambertConic ? 1 : grid.Scale),
            new("false_easting", grid.FalseEasting),
            new("false_northing", grid.FalseNorthing),
        ];
        IProjection projection = Systems.CreateProjection("projection", LibraryNameOf(grid.Method), parameters);
        GeographicCoordinateSystem degrees = DegreesOn(datum);
        CoordinateSystem metres =
            Systems.CreateProjectedCoordinateSystem("grid", degrees, projection, LinearUnit.Metre, East, North);
        return Between(metres, degrees);
    }

    private static string LibraryNameOf(GridMethod method) =>
        method switch
        {
            GridMethod.TransverseMercator => "transverse_mercator",
            GridMethod.LambertConic => "lambert_conformal_conic_2sp",
            GridMethod.Albers => "albers",
            GridMethod.ObliqueStereographic => "oblique_stereographic",

            // In this library, it is this one that measures from the centre.
            GridMethod.ObliqueMercator => "hotine_oblique_mercator",
            GridMethod.LambertAzimuthal => "lambert_azimuthal_equal_area",
            GridMethod.WebMercator => "mercator_1sp",
            GridMethod.None => throw new ArgumentOutOfRangeException(nameof(method)),
        };
}

namespace Kerbside.Workbench.Projections.Grids;

/// <summary>
/// The coordinate systems that are known by their EPSG codes alone: every UTM zone, and some countries' and large cities' own.
/// </summary>
internal static class KnownGrids
{
    private const double SurveyFoot = 1200.0 / 3937;
    private const double Foot = 0.3048;
    private const double UtmScale = 0.9996;
    private const double UtmFalseEasting = 500_000;
    private const double SouthernFalseNorthing = 10_000_000;

    /// <summary>Null if it is not among them.</summary>
    public static Grid? Find(int code)
    {
        Grid? grid = FindWorldwide(code) ?? FindNational(code) ?? FindStatePlane(code);
        return grid is null ? null : grid with { Name = $"EPSG:{code}" };
    }

    private static Grid? FindWorldwide(int code) =>
        code switch
        {
            4326 or 4979 or 4258 or 4269 or 4283 or 4167 or 4171 or 4617 or 6318 or 7844 => Of(GridMethod.None, Datum.Modern),
            3857 or 900913 or 102100 or 102113 => Of(GridMethod.WebMercator, Datum.Modern),
            >= 32601 and <= 32660 or >= 25828 and <= 25837 or >= 26901 and <= 26923 => Utm(code % 100, falseNorthing: 0),
            >= 32701 and <= 32760 or >= 28348 and <= 28358 or >= 7846 and <= 7859 => Utm(code % 100, SouthernFalseNorthing),
            >= 31978 and <= 31985 => Utm(code - 31960, SouthernFalseNorthing),
            _ => null,
        };

    private static Grid? FindNational(int code) =>
        code switch
        {
            27700 => Transverse((49, -2), 0.9996012717, (400_000, -100_000)) with { Datum = Datum.British },
            29902 or 29903 => Transverse((53.5, -8), 1.000035, (200_000, 250_000)) with { Datum = Datum.Irish },
            2157 => Transverse((53.5, -8), 0.99982, (600_000, 750_000)),
            2193 => Transverse((0, 173), UtmScale, (1_600_000, SouthernFalseNorthing)),
            2180 => Transverse((0, 19), 0.9993, (500_000, -5_300_000)),
            3006 => Utm(33, falseNorthing: 0),
            3067 => Utm(35, falseNorthing: 0),
            2950 or 32188 => Transverse((0, -73.5), 0.9999, (304_800, 0)),
            2952 or 32190 => Transverse((0, -79.5), 0.9999, (304_800, 0)),
            2154 => Lambert((46.5, 3), (49, 44), (700_000, 6_600_000)),
            >= 3942 and <= 3950 => FrenchZone(latitude: code - 3900),
            31370 => Lambert((90, 4.367486667), (51.16666723, 49.8333339), (150_000.013, 5_400_088.438)) with
            {
                Datum = Datum.Belgian,
            },
            28992 => Centred(GridMethod.ObliqueStereographic, Datum.Dutch, (52.1561606, 5.3876389), 0.9999079, (155e3, 463e3)),
            2056 => Swiss((2_600_000, 1_200_000)),
            21781 => Swiss((600_000, 200_000)),
            _ => null,
        };

    private static Grid? FindStatePlane(int code) =>
        code switch
        {
            2227 => California((36.5, -120.5), (Degrees(38, 26), Degrees(37, 4))),
            2229 => California((33.5, -118), (Degrees(35, 28), Degrees(34, 2))),
            2230 => California((Degrees(32, 10), -116.25), (Degrees(33, 53), Degrees(32, 47))),
            2248 => InFeet(FindStatePlane(26985)!),
            26985 => Lambert((Degrees(37, 40), -77), (39.45, 38.3), (400_000, 0)),
            2249 => InFeet(FindStatePlane(26986)!),
            26986 => Lambert((41, -71.5), (Degrees(42, 41), Degrees(41, 43)), (200_000, 750_000)),
            2263 => InFeet(Lambert((Degrees(40, 10), -74), (Degrees(41, 2), Degrees(40, 40)), (300_000, 0))),
            2272 => InFeet(Lambert((Degrees(39, 20), -77.75), (Degrees(40, 58), Degrees(39, 56)), (600_000, 0))),
            2285 or 2926 => InFeet(Lambert((47, -Degrees(120, 50)), (Degrees(48, 44), 47.5), (500_000, 0))),
            2913 => Lambert((Degrees(43, 40), -120.5), (46, Degrees(44, 20)), (2_500_000, 0)) with { Unit = Foot },
            3435 => InFeet(Transverse((Degrees(36, 40), -Degrees(88, 20)), 0.999975, (300_000, 0))),
            _ => null,
        };

    private static double Degrees(int degrees, int minutes) => degrees + (minutes / 60.0);

    private static Grid InFeet(Grid grid) => grid with { Unit = SurveyFoot };

    private static Grid Of(GridMethod method, Datum datum) => new(Name: "", datum, method);

    private static Grid Utm(int zone, double falseNorthing) =>
        Transverse((0, (6 * zone) - 183), UtmScale, (UtmFalseEasting, falseNorthing));

    private static Grid FrenchZone(int latitude) =>
        Lambert((latitude, 3), (latitude - 0.75, latitude + 0.75), (1_700_000, ((latitude - 41) * 1_000_000) + 200_000));

    private static Grid California((double, double) origin, (double, double) parallels) =>
        InFeet(Lambert(origin, parallels, (2_000_000, 500_000)));

    private static Grid Swiss((double, double) offset) =>
        Centred(GridMethod.ObliqueMercator, Datum.Swiss, (46.95240556, 7.43958333), scale: 1, offset) with { Azimuth = 90 };

    private static Grid Transverse((double, double) origin, double scale, (double, double) offset) =>
        Centred(GridMethod.TransverseMercator, Datum.Modern, origin, scale, offset);

    private static Grid Lambert((double, double) origin, (double First, double Second) parallels, (double, double) offset) =>
        Centred(GridMethod.LambertConic, Datum.Modern, origin, scale: 1, offset) with
        {
            FirstParallel = parallels.First,
            SecondParallel = parallels.Second,
        };

    private static Grid Centred(
        GridMethod method,
        Datum datum,
        (double Latitude, double Longitude) origin,
        double scale,
        (double Easting, double Northing) offset
    ) =>
        Of(method, datum) with
        {
            OriginLatitude = origin.Latitude,
            OriginLongitude = origin.Longitude,
            Scale = scale,
            FalseEasting = offset.Easting,
            FalseNorthing = offset.Northing,
        };
}

using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Projections.Grids;

/// <summary>Reads a coordinate system's well-known text, version 1, in Esri's dialect or in the standard one.</summary>
internal static class GridText
{
    private const double RightAngle = 90;
    private const int DecimalsOfAUnit = 9;

    /// <exception cref="InputException">It cannot be converted. The message says why, and names no file.</exception>
    public static Grid Parse(string text)
    {
        WktNode root = WktNode.Parse(text);
        WktNode outer = root.Child("COMPD_CS") ?? root;
        WktNode? projected = outer.Child("PROJCS");
        WktNode geographic =
            (projected ?? outer).Child("GEOGCS")
            ?? throw new InputException("its coordinate system is not in well-known text of version 1, as in a .prj file");

        double degreesPerUnit = Math.Round(double.RadiansToDegrees(NumberOf(geographic, "UNIT")), DecimalsOfAUnit);
        double meridian = geographic.Child("PRIMEM")?.Numbers.FirstOrDefault() ?? 0;
        var grid = new Grid(Quotation.Of((projected ?? geographic).Name), ReadDatum(geographic), GridMethod.None)
        {
            Unit = degreesPerUnit,
            OriginLongitude = meridian,
        };
        return projected is null ? grid : Project(grid, projected);
    }

    private static InputException Lacks(string keyword) => new($"its coordinate system gives no sound {keyword}");

    private static double NumberOf(WktNode parent, string keyword) =>
        parent.Child(keyword)?.Numbers is [> 0 and < double.PositiveInfinity and var number, ..] ? number : throw Lacks(keyword);

    private static Datum ReadDatum(WktNode geographic)
    {
        WktNode datum = geographic.Child("DATUM") ?? throw Lacks("DATUM");
        if (datum.Child("SPHEROID")?.Numbers is not [> 0 and var radius, (0 or > 1) and var flattening])
            throw Lacks("SPHEROID");

        string name = datum.Name.StartsWith("D_", StringComparison.Ordinal) ? datum.BareName[1..] : datum.BareName;
        IReadOnlyList<double>? shift = datum.Child("TOWGS84")?.Numbers ?? Datum.FindShift(name);
        var read = new Datum(radius, flattening, shift?.Any(number => number != 0) == true ? shift : []);
        if (shift is null && !read.HasModernShape)
            throw new InputException($"its datum, '{Quotation.Of(datum.Name)}', lies at an unknown offset from WGS 84");
        return read;
    }

    private static Grid Project(Grid geographic, WktNode projected)
    {
        double metresPerUnit = NumberOf(projected, "UNIT");
        double? latitude = Angle("latitudeoforigin") ?? Angle("latitudeofcenter");
        double? firstParallel = Angle("standardparallel1") ?? latitude;
        Grid grid = geographic with
        {
            Method = ReadMethod(projected),
            Unit = metresPerUnit,
            OriginLatitude = latitude ?? firstParallel ?? 0,
            OriginLongitude = geographic.OriginLongitude + (Angle("centralmeridian") ?? Angle("longitudeofcenter") ?? 0),
            FirstParallel = firstParallel ?? 0,
            SecondParallel = Angle("standardparallel2") ?? firstParallel ?? 0,
            Azimuth = Angle("azimuth") ?? RightAngle,
            Scale = Parameter("scalefactor") ?? 1,
            FalseEasting = metresPerUnit * Parameter("falseeasting") ?? 0,
            FalseNorthing = metresPerUnit * Parameter("falsenorthing") ?? 0,
        };
        bool isTurned = Angle("rectifiedgridangle") is { } turn && turn != grid.Azimuth;
        return isTurned ? throw UnknownMethod(projected) : grid;

        double? Angle(string name) => geographic.Unit * Parameter(name);

        double? Parameter(string name) =>
            projected.Children.Find(child => child.Keyword == "PARAMETER" && child.BareName == name)?.Numbers.FirstOrDefault();
    }

    private static GridMethod ReadMethod(WktNode projected) =>
        projected.Child("PROJECTION")?.BareName switch
        {
            "transversemercator" or "gausskruger" => GridMethod.TransverseMercator,
            "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp" => GridMethod.LambertConic,
            "albers" or "albersconicequalarea" => GridMethod.Albers,
            "obliquestereographic" or "doublestereographic" => GridMethod.ObliqueStereographic,
            "hotineobliquemercatorazimuthcenter" => GridMethod.ObliqueMercator,
            "lambertazimuthalequalarea" => GridMethod.LambertAzimuthal,
            "mercatorauxiliarysphere" or "popularvisualisationpseudomercator" => GridMethod.WebMercator,
            "mercator" or "mercator1sp" when IsWebMercator(projected.BareName) => GridMethod.WebMercator,
            _ => throw UnknownMethod(projected),
        };

    /// <summary>The standard text has no word for its use of a sphere, so only its name tells.</summary>
    private static bool IsWebMercator(string name) =>
        name.Contains("pseudomercator", StringComparison.Ordinal) || name.Contains("webmercator", StringComparison.Ordinal);

    private static InputException UnknownMethod(WktNode projected) =>
        new($"its projection, '{Quotation.Of(projected.Child("PROJECTION")?.Name ?? "")}', cannot be converted");
}

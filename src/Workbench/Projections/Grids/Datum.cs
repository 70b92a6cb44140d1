namespace Kerbside.Workbench.Projections.Grids;

/// <summary>
/// A model of the earth. The same latitude and longitude lie up to some hundred metres apart on different ones.
/// </summary>
/// <param name="RadiusMetres">At the equator.</param>
/// <param name="InverseFlattening">Zero for a sphere.</param>
/// <param name="Shift">
/// The seven Helmert parameters to WGS 84, in the order of TOWGS84. Empty if it is within a metre or two.
/// </param>
internal sealed record Datum(double RadiusMetres, double InverseFlattening, IReadOnlyList<double> Shift)
{
    private const double ModernRadiusMetres = 6_378_137;
    private const double BesselRadiusMetres = 6_377_397.155;
    private const double BesselFlattening = 299.1528128;

    /// <summary>WGS 84, and those that agree with it for our purpose, such as ETRS89, NAD83 and GDA94.</summary>
    public static Datum Modern { get; } = new(ModernRadiusMetres, 298.257222101, []);

    public static Datum British { get; } =
        new(6_377_563.396, 299.3249646, [446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489]);

    public static Datum Irish { get; } = new(6_377_340.189, 299.3249646, [482.5, -130.6, 564.6, -1.042, -0.214, -0.631, 8.15]);

    public static Datum Dutch { get; } =
        new(BesselRadiusMetres, BesselFlattening, [565.4171, 50.3319, 465.5524, -0.398957, 0.343988, -1.8774, 4.0725]);

    public static Datum Swiss { get; } = new(BesselRadiusMetres, BesselFlattening, [674.374, 15.056, 405.346]);

    public static Datum Belgian { get; } = new(6_378_388, 297, [-106.8686, 52.2978, -103.7239, 0.3366, -0.457, 1.8422, -1.2747]);

    public bool HasModernShape => RadiusMetres == ModernRadiusMetres;

    /// <summary>
    /// The published shift of a datum, by its name without spaces or marks. An Esri .prj gives none of its own.
    /// </summary>
    public static IReadOnlyList<double>? FindShift(string name) =>
        name switch
        {
            "osgb1936" or "ordnancesurveyofgreatbritain1936" => British.Shift,
            "tm65" or "tm75" or "geodeticdatumof1965" => Irish.Shift,
            "amersfoort" => Dutch.Shift,
            "ch1903" => Swiss.Shift,
            "belge1972" or "reseaunationalbelge1972" => Belgian.Shift,
            "deutscheshauptdreiecksnetz" => [598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7],
            "mgi" or "militargeographischeinstitut" => [577.326, 90.129, 463.919, 5.137, 1.474, 5.297, 2.4232],
            "ntf" or "ntfparis" or "nouvelletriangulationfrancaise" or "nouvelletriangulationfrancaiseparis" => [-168, -60, 320],
            "montemario" => [-104.1, -49.1, -9.9, 0.971, -2.917, 0.714, -11.68],
            "hongkong1980" => [-162.619, -276.959, -161.764, 0.067753, -2.243648, -1.158828, -1.094246],
            "ggrs1987" or "greekgeodeticreferencesystem1987" => [-199.87, 74.79, 246.62],
            "israel" or "israel1993" => [23.772, 17.49, 17.859, -0.3132, -1.85274, 1.67299, -5.4262],
            "vietnam2000" => [-191.904, -39.303, -111.45, 0.0093, -0.0198, 0.0043, 0.2529],
            _ => null,
        };
}

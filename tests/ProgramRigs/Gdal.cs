using Kerbside.Tests.Rigs;

namespace Kerbside.Tests.ProgramRigs;

/// <summary>GDAL's programs, which write the files that a GIS office hands over, and know where each grid lies.</summary>
internal static class Gdal
{
    /// <summary>
    /// Writes a CSV file's rows in the format that the target's name gives. Its shapes are in a column called WKT.
    /// </summary>
    public static Task ConvertAsync(string csvPath, string targetPath, params string[] flags) =>
        RunAsync("ogr2ogr", [targetPath, csvPath, "-oo", "KEEP_GEOM_COLUMNS=NO", "-s_srs", "EPSG:4326", .. Aimed(flags)]);

    public static async Task<string> RunAsync(string program, params string[] arguments)
    {
        using var child = new Child(Needs.Program(program), arguments);
        Assert.True(await child.ExitAsync() == 0, child.Output);
        return child.Output.Trim();
    }

    private static string[] Aimed(string[] flags) => flags.Contains("-t_srs") ? flags : [.. flags, "-t_srs", "EPSG:4326"];
}

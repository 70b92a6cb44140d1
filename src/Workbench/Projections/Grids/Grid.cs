using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;

namespace Kerbside.Workbench.Projections.Grids;

/// <summary>A coordinate system. Angles are in degrees from Greenwich, and lengths in metres.</summary>
internal sealed partial record Grid(string Name, Datum Datum, GridMethod Method)
{
    public double OriginLatitude { get; init; }

    public double OriginLongitude { get; init; }

    public double FirstParallel { get; init; }

    public double SecondParallel { get; init; }

    public double Azimuth { get; init; }

    public double Scale { get; init; } = 1;

    public double FalseEasting { get; init; }

    public double FalseNorthing { get; init; }

    /// <summary>The metres in one unit of the coordinates, or the degrees if it is not projected.</summary>
    public double Unit { get; init; } = 1;

    public bool IsProjected => Method != GridMethod.None;

    /// <summary>Whether its coordinates can be used as they are.</summary>
    public bool IsPlainDegrees => !IsProjected && Datum.Shift.Count == 0 && Unit == 1 && OriginLongitude == 0;

    /// <param name="text">Well-known text, as in a .prj file, or a code such as EPSG:2263.</param>
    /// <exception cref="InputException">It cannot be converted. The message says why, and names no file.</exception>
    public static Grid Parse(string text)
    {
        if (text.Contains('['))
            return GridText.Parse(text);
        if (text.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase))
            return new Grid("WGS 84", Datum.Modern, GridMethod.None);

        Match code = Code().Match(text.Trim());
        Grid? known = code.Success ? KnownGrids.Find(int.Parse(code.Groups["code"].ValueSpan, provider: null)) : null;
        return known ?? throw new InputException($"the coordinate system '{Quotation.Of(text)}' is not one that is built in");
    }

    /// <summary>Null if there is no text, or it cannot be converted.</summary>
    public static Grid? TryParse(string? text)
    {
        try
        {
            return text is null ? null : Parse(text);
        }
        catch (InputException)
        {
            return null;
        }
    }

    [GeneratedRegex("^(.*(epsg|esri).*[:/#])?(?<code>[0-9]{1,6})$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Code();
}

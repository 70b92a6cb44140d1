using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Projections;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Inventories;

/// <summary>Changes the positions of a file's bays in place.</summary>
internal static class BayPositions
{
    /// <summary>Swaps them and converts them to degrees, as far as the file and the user say to. Gives their middle.</summary>
    /// <exception cref="InputException">No row has a position, or they cannot be converted.</exception>
    public static Coordinate Settle(BaysFile bays, CoordinateOptions options)
    {
        if (options.SwapBays)
            Move(bays, CoordinateMath.SwapAxes);

        Coordinate middle = MiddleOf(bays);
        if (!options.AreDegrees)
            return middle;

        const string Flag = CoordinateOptions.BaysGridFlag;
        var conversion = Conversion.Of(bays.Path, middle, bays.GridName, options.BaysGrid, Flag);
        if (conversion.Choice is not null)
            bays.Choices.Add(conversion.Choice);
        if (conversion.Converter is null)
            return middle;

        Move(bays, conversion.Converter.ToDegrees);
        return MiddleOf(bays);
    }

    public static void Move(BaysFile bays, Func<Coordinate, Coordinate> move)
    {
        foreach (BayRow row in bays.Rows.Where(row => row.Position is not null))
        {
            row.Move(move);
            if (row.Position!.IsValid)
                continue;

            row.Position = null;
            row.SetAside("its position lies off its coordinate system");
        }
    }

    private static Coordinate MiddleOf(BaysFile bays)
    {
        Coordinate[] positions = [.. bays.Rows.Select(row => row.Position).OfType<Coordinate>()];
        if (positions.Length == 0)
            throw new InputException($"{bays.Path}: no row has a position that can be read in {bays.PositionPlace}");
        return CoordinateMath.Median(positions);
    }
}

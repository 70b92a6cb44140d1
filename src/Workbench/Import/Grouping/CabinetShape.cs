namespace Kerbside.Workbench.Import.Grouping;

/// <summary>The limits on where one new cabinet's bays may lie.</summary>
/// <param name="SpanMetres">No two of them are further apart.</param>
/// <param name="KeepsToOneSide">Whether they must be on one side of one block, so that no cable crosses a road.</param>
internal sealed record CabinetShape(double SpanMetres = CabinetShape.DefaultSpanMetres, bool KeepsToOneSide = false)
{
    public const string SpanFlag = "--cabinet-span";
    public const string SideFlag = "--one-side";
    public const double DefaultSpanMetres = 250;

    public string Describe()
    {
        string sides = KeepsToOneSide ? "on one side of a street" : $"on both sides of a street ({SideFlag} keeps it to one)";
        return $"A new cabinet spans at most {SpanMetres} m ({SpanFlag} changes that), {sides}.";
    }
}

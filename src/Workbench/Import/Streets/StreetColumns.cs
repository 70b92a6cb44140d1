namespace Kerbside.Workbench.Import.Streets;

/// <summary>Columns named by flags, in place of those that would be chosen.</summary>
/// <param name="Wkt">The streets' lines.</param>
/// <param name="Name">Their names. In OpenStreetMap it is a tag.</param>
/// <param name="Layer">The part of the file that has them.</param>
internal sealed record StreetColumns(string? Wkt = null, string? Name = null, string? Layer = null)
{
    public const string LayerFlag = "--streets-layer";
    public const string NameFlag = "--name-column";
}

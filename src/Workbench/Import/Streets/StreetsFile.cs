using System.Text.RegularExpressions;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Files;
using Kerbside.Workbench.Import.Centrelines;
using Kerbside.Workbench.Tables;
using Kerbside.Workbench.Tables.Formats;
using Kerbside.Workbench.Tables.Osm;
using NetTopologySuite.Geometries;

namespace Kerbside.Workbench.Import.Streets;

/// <summary>
/// A city's street centrelines, in the file's own coordinates. It has at least one, each can be walked and has some length, and
/// every street that is left out is counted under its reason.
/// </summary>
internal sealed partial class StreetsFile
{
    private readonly List<Centreline> _lines = [];
    private readonly SortedDictionary<string, int> _leftOut = [];

    private StreetsFile(string path) => Path = path;

    public string Path { get; }

    public IReadOnlyList<Centreline> Lines => _lines;

    /// <summary>The coordinate system that the file names, if any.</summary>
    public string? GridName { get; set; }

    /// <summary>What the user should know of how it was read.</summary>
    public IReadOnlyList<string> Remarks { get; set; } = [];

    /// <summary>Where the names are from, for the user to check.</summary>
    public string NameChoice { get; set; } = "";

    /// <summary>The names that a guess would have read, if a flag overrules that guess.</summary>
    public HashSet<string> OverruledNames { get; } = [];

    /// <summary>How many were left out, by reason, in alphabetical order.</summary>
    public IReadOnlyDictionary<string, int> LeftOut => _leftOut;

    /// <exception cref="InputException">The file cannot be read, or holds no street to walk along.</exception>
    public static StreetsFile Read(string path, StreetColumns? named = null)
    {
        named ??= new StreetColumns();
        var layers = new LayerChoice(StreetColumns.LayerFlag, named.Layer, LayerName());
        StreetsFile streets = Packing.Open(path, layers, file => ReadUnpacked(file, layers, named));
        if (streets.Lines.Count > 0)
            return streets;

        string reasons = string.Concat(streets.LeftOut.Select(reason => $"; {reason.Value} left out: {reason.Key}"));
        throw new InputException($"{path}: it holds no street to walk along{reasons}");
    }

    public void Add(Coordinate[] line, string? name)
    {
        if (!line.All(point => point.IsValid))
            LeaveOut(Row.UnreadableGeometry);
        else if (line.All(point => point.Equals2D(line[0])))
            LeaveOut("it has no length");
        else
            _lines.Add(new Centreline(line, name));
    }

    public void LeaveOut(string reason) => _leftOut[reason] = _leftOut.GetValueOrDefault(reason) + 1;

    private static StreetsFile ReadUnpacked(InputFile file, LayerChoice layers, StreetColumns named)
    {
        var streets = new StreetsFile(file.Path);
        if (!OsmFile.Recognizes(file))
        {
            TableStreets.AddTo(streets, TableReader.Read(file, layers), named);
            return streets;
        }

        layers.ThrowIfNameIsUnused(file.Path);
        streets.Remarks = layers.Remarks;
        OsmStreets.AddTo(streets, OsmFile.Read(file), named.Name);
        return streets;
    }

    [GeneratedRegex("^(?!.*(park|meter|bay|space|curb|kerb)).*(street|road|centreline|centerline|highway|strasse|straße|voie)")]
    private static partial Regex LayerName();
}

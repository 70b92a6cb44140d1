using Kerbside.Domain.Inputs;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Districts;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Import.Bays;
using Kerbside.Workbench.Import.Building;
using Kerbside.Workbench.Import.Grouping;
using Kerbside.Workbench.Import.Inventories;
using Kerbside.Workbench.Import.Kerbs;
using Kerbside.Workbench.Import.Names;
using Kerbside.Workbench.Import.Streets;

namespace Kerbside.Workbench.Import;

/// <summary>
/// The flags of <c>kerbside import</c>, in the order in which its help lists them. Each is checked when it is read.
/// </summary>
internal sealed class ImportOptions(Verb verb)
{
    private const int DefaultDistrictSize = 2000;
    private const int MaxDistrictSize = 100_000;
    private const double MaxRadiusMetres = 1_000_000;
    private const double MaxReachMetres = 1000;
    private const double ShortestSpanMetres = 10;
    private const string DefaultCurrency = "AUD";
    private const string Feet = "feet";
    private const double MetresPerFoot = 0.3048;

    // A new district starts with this, for its operator to edit.
    private static readonly Tariff StartingTariff = new(
        DefaultCurrency,
        Base: new Rate(200),
        Max: new Rate(900),
        Step: new Rate(5),
        MetresPerUnit: 1.2
    );

    private readonly Func<string> _bays = verb.Required(
        "--bays",
        "FILE",
        "Bays, meters or kerbs: CSV, .xlsx, GeoJSON, Esri or other JSON, KML, KMZ, a shapefile or a GeoPackage, zipped or not."
    );

    private readonly Func<string?> _streets = verb.Text(
        "--streets",
        "FILE",
        "Centrelines in any of those formats, or from OpenStreetMap. Leave it out to be told how to get them."
    );

    private readonly Func<string?> _out = verb.Text(
        "--out",
        "FILE|FOLDER",
        "A district file, or a folder to split a city into. Districts already there keep their cabinets, seed and tariff."
    );

    private readonly Func<long?> _size = verb.Whole(
        "--size",
        "BAYS",
        $"The most bays in a district of a folder; {DefaultDistrictSize} by default.",
        1,
        MaxDistrictSize
    );

    private readonly Func<string?> _around = verb.Text("--around", "LAT,LON", "Take only the bays near here.");
    private readonly Func<double?> _radius = verb.Number("--radius", "METRES", "How near.", 1, MaxRadiusMetres);

    private readonly Func<double?> _reach = verb.Number(
        "--reach",
        "METRES",
        $"How far a bay may lie from a centreline; {ImportPlan.DefaultReachMetres} by default.",
        1,
        MaxReachMetres
    );

    private readonly Func<string?> _id = verb.Text("--id", "ID", "A new district's id; by default, the name of --out.");

    private readonly Func<string?> _currency = verb.Text(
        "--currency",
        "CODE",
        $"A new district's currency; {DefaultCurrency} by default."
    );

    private readonly Func<string?> _timeZone = verb.Text("--time-zone", "ZONE", "The district's, such as Europe/Paris.");

    private readonly Func<double?> _cabinetSpan = verb.Number(
        CabinetShape.SpanFlag,
        "METRES",
        $"How far apart a new cabinet's bays may be; {CabinetShape.DefaultSpanMetres} by default.",
        ShortestSpanMetres,
        MaxRadiusMetres
    );

    private readonly Func<bool> _oneSide = verb.Flag(CabinetShape.SideFlag, "Keep each new cabinet to one side of one block.");

    private readonly Func<double?> _bayLength = verb.Number(
        KerbDivider.LengthFlag,
        "METRES",
        $"The kerb that one bay takes, where a row stands for many; {KerbDivider.DefaultBayMetres} by default.",
        1,
        MaxRadiusMetres
    );

    private readonly Func<string[]> _statuses = verb.List(StatusColumn.KeepFlag, "STATUS", "The statuses to keep.");

    private readonly Func<string?> _statusColumn = verb.Text(
        StatusColumn.ColumnFlag,
        "NAME",
        $"The bays' statuses, or '{NameColumns.None}'. Each column may be given by its number instead."
    );

    private readonly Func<string?> _spacesColumn = verb.Text(
        SpacesColumn.Flag,
        "NAME",
        $"How many bays each row stands for, or '{NameColumns.None}'."
    );

    private readonly Func<string?> _idColumn = verb.Text("--id-column", "NAME", "The bays' ids.");
    private readonly Func<string?> _latColumn = verb.Text("--lat-column", "NAME", "The bays' latitude, or y.");
    private readonly Func<string?> _lonColumn = verb.Text("--lon-column", "NAME", "The bays' longitude, or x.");
    private readonly Func<string?> _positionColumn = verb.Text("--position-column", "NAME", "The bays' \"(lat, lon)\" or WKT.");
    private readonly Func<string?> _streetColumn = verb.Text("--street-column", "NAME", "The streets' WKT.");
    private readonly Func<string?> _nameColumn = verb.Text(
        StreetColumns.NameFlag,
        "NAME",
        $"The streets' names, or '{NameColumns.None}'. NAME,NAME joins two columns."
    );

    private readonly Func<string?> _labelColumn = verb.Text(
        "--label-column",
        "NAME",
        $"The numbers painted on the bays, or '{NameColumns.None}'."
    );

    private readonly Func<string?> _bayStreetColumn = verb.Text(
        "--bay-street-column",
        "NAME",
        $"The street that each bay is on, or '{NameColumns.None}'."
    );

    private readonly Func<string?> _baysLayer = verb.Text(BayColumns.LayerFlag, "NAME", "The bays' sheet, layer or file.");
    private readonly Func<string?> _streetsLayer = verb.Text(StreetColumns.LayerFlag, "NAME", "The streets'.");

    private readonly Func<string?> _baysGrid = verb.Text(
        CoordinateOptions.BaysGridFlag,
        "CODE|FILE.prj",
        "The bays' coordinate system, such as EPSG:27700, if their file does not name it."
    );

    private readonly Func<string?> _streetsGrid = verb.Text(CoordinateOptions.StreetsGridFlag, "CODE|FILE.prj", "The streets'.");
    private readonly Func<bool> _swapBays = verb.Flag("--swap-bays", "The bays' latitude and longitude are the wrong way round.");
    private readonly Func<bool> _swapStreets = verb.Flag("--swap-streets", "The streets' are.");

    private readonly Func<string?> _projected = verb.Choice(
        "--projected",
        "Both files are on one grid in this unit, and are not to be converted to degrees.",
        "metres",
        Feet
    );

    private readonly Func<string?> _preview = verb.Text("--preview", "FILE.html", "Also draw the result on a map.");
    private readonly Func<bool> _json = verb.Flag("--json", "Print the report as JSON.");

    public string? StreetsPath => _streets();

    public string BaysPath => _bays();

    public string OutPath => _out() ?? throw new InputException("--out is missing: name a district file or a folder");

    public bool HasDistrictSize => _size() is not null;

    public string? Around => _around();

    public double? RadiusMetres => _radius();

    public BayColumns BayColumns =>
        new(_idColumn(), _latColumn(), _lonColumn(), _positionColumn(), _labelColumn(), _bayStreetColumn())
        {
            Layer = _baysLayer(),
            Status = _statusColumn(),
            KeptStatuses = _statuses(),
            Spaces = _spacesColumn(),
        };

    public StreetColumns StreetColumns => new(_streetColumn(), _nameColumn(), _streetsLayer());

    public CoordinateOptions Coordinates =>
        new(_swapBays(), _swapStreets(), ReadMetresPerUnit())
        {
            BaysGrid = ReadGrid(_baysGrid()),
            StreetsGrid = ReadGrid(_streetsGrid()),
        };

    public string? PreviewPath => _preview();

    public bool WantsJson => _json();

    public ImportPlan PlanFor(ImportTarget target)
    {
        string id = _id() ?? target.Name;
        string? askedCurrency = _currency()?.ToUpperInvariant();
        Tariff tariff = StartingTariff with { Currency = askedCurrency ?? DefaultCurrency };
        int sizeInAFolder = (int)(_size() ?? DefaultDistrictSize);
        int? districtSize = target.IsFolder ? sizeInAFolder : null;
        double reachMetres = _reach() ?? ImportPlan.DefaultReachMetres;
        return new ImportPlan(id, tariff, target.Earlier, districtSize, reachMetres)
        {
            BayMetres = _bayLength() ?? KerbDivider.DefaultBayMetres,
            Cabinets = new CabinetShape(_cabinetSpan() ?? CabinetShape.DefaultSpanMetres, _oneSide()),
            TimeZone = ReadTimeZone(),
            AskedCurrency = askedCurrency,
        };
    }

    private string? ReadTimeZone()
    {
        if (_timeZone() is { } zone && DistrictLoader.FindTimeZone(zone) is null)
            throw new InputException($"--time-zone: unknown zone '{zone}'; give an IANA name, such as Europe/Paris");
        return _timeZone();
    }

    private string? ReadGrid(string? codeOrFile)
    {
        if (codeOrFile is not null && _projected() is not null)
            throw new InputException("--projected leaves coordinates as they are, so it cannot go with a coordinate system");
        return Path.HasExtension(codeOrFile) ? TextFile.Read(codeOrFile, TextFile.Megabyte) : codeOrFile;
    }

    private double? ReadMetresPerUnit()
    {
        string? unit = _projected();
        if (unit is null)
            return null;
        return unit == Feet ? MetresPerFoot : 1;
    }
}

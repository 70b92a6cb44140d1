using System.Text;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Hardware.Wiring;
using Kerbside.Platform.Config;
using Kerbside.Workbench.Fleet.Plans;
using Kerbside.Workbench.Tables;
using Kerbside.Workbench.Tables.Formats;

namespace Kerbside.Workbench.Fleet.Sheets;

/// <summary>Reads a sheet that gives each of a district's bays its sensor.</summary>
internal sealed class SensorSheet
{
    private const int BaysInAComplaint = 12;

    private readonly DistrictFile _file;
    private readonly Table _table;
    private readonly SheetColumns _columns;
    private readonly DeviceReader _deviceReader;
    private readonly Mistakes _mistakes;
    private readonly ILookup<string, string> _baysByLooseForm;
    private readonly Dictionary<string, int> _linesOfBays = [];
    private readonly Dictionary<string, int> _linesOfDeviceIds = [];

    private SensorSheet(string path, DistrictFile file, SensorType? usualType, string server)
    {
        _file = file;
        _table = TableReader.Read(path, new LayerChoice());
        _columns = new SheetColumns(_table);
        _deviceReader = new DeviceReader(_columns, usualType, server);
        _mistakes = new Mistakes(path);
        _baysByLooseForm = file.District.Bays.Select(bay => bay.Id).ToLookup(SheetCells.LooseFormOf);
    }

    /// <summary>The sensor of every bay, by the bay's id.</summary>
    /// <exception cref="InputException">Lists the mistakes, each with its line.</exception>
    public static Dictionary<string, BayDevice> Read(string path, DistrictFile file, SensorType? usualType, string server) =>
        new SensorSheet(path, file, usualType, server).ReadAll();

    private Dictionary<string, BayDevice> ReadAll()
    {
        List<BayDevice> devices = [];
        foreach (Row row in _table.Rows)
        {
            if (_mistakes.Try(row.Number, () => ReadRow(row)) is { } device)
                devices.Add(device);
        }

        NoteMissingBays();
        _mistakes.ThrowIfAny();
        CheckAsConfig([.. devices.Where(device => !device.Type.IsWired)]);
        return devices.ToDictionary(device => device.Bay);
    }

    private BayDevice ReadRow(Row row)
    {
        string bay = FindBay(_columns.Cell(row, SheetColumns.Bay));
        if (!_linesOfBays.TryAdd(bay, row.Number))
            throw new InputException($"bay '{bay}' is given twice: it is also on line {_linesOfBays[bay]}");
        if (row.Fault is not null)
            throw new InputException(row.Fault);
        if (_deviceReader.DeviceIdIn(row) is { } id && !_linesOfDeviceIds.TryAdd(id, row.Number))
            throw new InputException($"device '{id}' is given twice: it is also on line {_linesOfDeviceIds[id]}");

        return _deviceReader.Read(bay, row);
    }

    private string FindBay(string cell)
    {
        if (cell.Length == 0)
            throw new InputException("the bay is missing");
        if (_file.District.FindBay(cell) is not null)
            return cell;

        string[] alike = [.. _baysByLooseForm[SheetCells.LooseFormOf(cell)]];
        if (alike is [string only])
            return only;
        if (alike.Length > 1)
            throw new InputException($"bay '{cell}' could be '{alike[0]}' or '{alike[1]}'; write it as the district file does");

        bool isLabel = _file.District.Bays.Any(bay => bay.Label == cell);
        string hint = isLabel ? "; that is a painted number, so give the bay's id" : "";
        throw new InputException($"unknown bay '{cell}': it is not in district '{_file.District.Id}'{hint}");
    }

    private void NoteMissingBays()
    {
        string[] missing = [.. _file.District.Bays.Select(bay => bay.Id).Where(bay => !_linesOfBays.ContainsKey(bay))];
        if (missing.Length == 0)
            return;

        string listed = Wording.List(missing.Select(bay => $"'{bay}'"), BaysInAComplaint);
        _mistakes.Add(_table.Rows[^1].Number, $"the sheet ends with no row for bay {listed}");
    }

    /// <summary>
    /// The daemon's own reader judges the devices, so that no config is written which it would refuse. Each is put on the line
    /// that it has in the sheet, which its complaints then name.
    /// </summary>
    private void CheckAsConfig(BayDevice[] devices)
    {
        var config = new StringBuilder("bay = [");
        int line = 1;
        foreach (BayDevice device in devices)
        {
            int ownLine = _linesOfBays[device.Bay];
            config.Append('\n', ownLine - line);
            config.Append('{').AppendJoin<Setting>(", ", device.Table).Append("},");
            line = ownLine;
        }

        config.Append("]\n").Append(SensorFeeds.Default.TablesFor(devices));
        ConfigTable top = TomlReader.Read(_mistakes, config.ToString());
        new WiringReader(district: null, cabinet: null).Read(top, top.Table("board"));
        _mistakes.ThrowIfAny();
    }
}

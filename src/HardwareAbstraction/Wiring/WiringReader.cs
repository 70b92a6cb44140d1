using Kerbside.Domain.Districts;
using Kerbside.Platform.Config;

namespace Kerbside.Hardware.Wiring;

/// <summary>Reads <c>[[bay]]</c> and <c>[[display]]</c>, and finds wiring that cannot work or does not fit the district.</summary>
/// <param name="district">The district to check bays against, or null to check none.</param>
/// <param name="cabinet">The cabinet whose bays must all be sensed.</param>
public sealed class WiringReader(DistrictFile? district, string? cabinet)
{
    private readonly List<(SensorWiring Sensor, int Line)> _sensors = [];
    private readonly List<(I2cPlace Place, string Part, int Line)> _chips = [];
    private readonly Dictionary<string, int> _sensedBays = [];

    /// <summary>Notes each mistake in the tables, and gives what could be read.</summary>
    internal BoardWiring Read(ConfigTable top, ConfigTable board)
    {
        foreach (ConfigTable table in top.Tables("bay"))
            ReadSensor(table);
        DisplayWiring[] displays = [.. top.Tables("display").Select(ReadDisplay).OfType<DisplayWiring>()];
        foreach (
            string bay in (cabinet is null ? [] : district?.BaysOf(cabinet) ?? []).Where(bay => !_sensedBays.ContainsKey(bay))
        )
        {
            top.Mistakes.Add(
                Math.Max(1, top.LineOf("cabinet")),
                $"bay '{bay}' of cabinet '{cabinet}' has no sensor; add a [[bay]] for it"
            );
        }

        var defaults = new BoardWiring([.. _sensors.Select(read => read.Sensor)], displays);
        return defaults with
        {
            SuspectAfter = board.Whole("suspect_after_hours", 1, 100_000) is { } hours
                ? TimeSpan.FromHours(hours)
                : defaults.SuspectAfter,
            MaxChangesPerMinute = board.Whole("max_changes_per_minute", 4, 100_000) ?? defaults.MaxChangesPerMinute,
            RefreshEvery = board.Whole("refresh_seconds", 1, 3600) is { } seconds
                ? TimeSpan.FromSeconds(seconds)
                : defaults.RefreshEvery,
        };
    }

    private void ReadSensor(ConfigTable table)
    {
        table.Require("id", "sensor");
        string? bay = ReadBay(table, "id");
        if (bay is not null && !_sensedBays.TryAdd(bay, table.Line))
            table.Complain("id", $"bay '{bay}' already has a sensor, on line {_sensedBays[bay]}");

        // Which other keys belong here depends on the kind.
        if (table.Choice<SensorKind>("sensor") is not { } kind)
            return;
        var sensor = new SensorWiring(bay ?? "", kind, null);
        sensor = sensor with
        {
            Place = kind switch
            {
                SensorKind.Gpio => null,
                SensorKind.Mcp23017 => ReadPlace(table, sensor.Part, 0x20, 0x20, 0x27),
                SensorKind.Vl53l0x => ReadPlace(table, sensor.Part, 0x29, 0x29, 0x29),
                _ => ReadPlace(table, sensor.Part, 0x1E, 0x1E, 0x1E),
            },
            Debounce = table.Whole("debounce_ms", 100, 60_000) is { } ms ? TimeSpan.FromMilliseconds(ms) : sensor.Debounce,
        };
        _sensors.Add((sensor.IsContact ? ReadContact(table, sensor) : ReadThresholds(table, sensor), table.LineOf("pin")));
        table.RefuseOtherKeys();
    }

    private SensorWiring ReadContact(ConfigTable table, SensorWiring sensor)
    {
        table.Require("pin");
        int? pin = table.Whole("pin", 0, sensor.Kind == SensorKind.Gpio ? 511 : 15);
        sensor = sensor with { Pin = pin ?? -1, TakenWhenHigh = table.Choice<Contact>("taken_when") == Contact.Open };
        if (sensor is { Kind: SensorKind.Mcp23017, Pin: 7 or 15 })
            table.Complain("pin", $"pin {pin} of an MCP23017 can corrupt the bus when it is an input; use 0 to 6 or 8 to 14");
        bool isPlaced = pin is not null && (sensor.Kind == SensorKind.Gpio || sensor.Place is not null);
        if (
            isPlaced
            && _sensors.Find(other => other.Sensor.Kind == sensor.Kind && other.Sensor.Address == sensor.Address)
                is ({ } twin, int line)
        )
        {
            table.Complain("pin", $"{sensor.Address} is used twice: bay '{twin.Bay}' has it on line {line}");
        }

        return sensor;
    }

    private static SensorWiring ReadThresholds(ConfigTable table, SensorWiring sensor)
    {
        int threshold = table.Whole("threshold", 10, 2000) ?? sensor.Threshold;
        return sensor with
        {
            Threshold = threshold,
            Hysteresis = table.Whole("hysteresis", 1, threshold - 1)
                ?? Math.Max(1, sensor.Hysteresis * threshold / sensor.Threshold),
        };
    }

    private DisplayWiring? ReadDisplay(ConfigTable table)
    {
        table.Require("kind");
        if (table.Choice<DisplayKind>("kind") is not { } kind)
            return null;
        string part = new DisplayWiring(kind, new I2cPlace(0, 0)).Part;
        I2cPlace? place = kind switch
        {
            DisplayKind.Ht16k33 => ReadPlace(table, part, 0x70, 0x70, 0x77),
            DisplayKind.Ssd1306 => ReadPlace(table, part, 0x3C, 0x3C, 0x3D),
            _ => ReadPlace(table, part, 0x27, 0x20, 0x3F),
        };
        if (kind == DisplayKind.Ht16k33)
            table.Require("bay");
        string? bay = kind == DisplayKind.Ht16k33 ? ReadBay(table, "bay") : null;
        table.RefuseOtherKeys();
        return place is null ? null : new DisplayWiring(kind, place, bay);
    }

    private string? ReadBay(ConfigTable table, string key)
    {
        string? id = table.Id(key);
        if (id is null || district is null || cabinet is null)
            return id;
        if (district.District.FindBay(id) is not { } bay)
            table.Complain(key, $"unknown bay '{id}': it is not in district '{district.District.Id}'");
        else if (district.District.Bays[bay].Cabinet is var owner && owner != cabinet)
            table.Complain(key, $"bay '{id}' belongs to cabinet '{owner}', not '{cabinet}'");
        return id;
    }

    private I2cPlace? ReadPlace(ConfigTable table, string part, int usual, int least, int most)
    {
        int bus = table.Whole("bus", 0, 255) ?? 1;
        int? address = table.Whole("address", least, most, isAddress: true) ?? (table.Has("address") ? null : usual);
        (int? mux, int? channel) = (table.Whole("mux", 0x70, 0x77, isAddress: true), table.Whole("channel", 0, 7));
        bool isMuxed = table.Has("mux") || table.Has("channel");
        if (isMuxed)
            table.Require("mux", "channel");
        if (address is null || (isMuxed && (mux is null || channel is null)))
            return null;

        var place = new I2cPlace(bus, address.Value, isMuxed ? new MuxChannel(mux!.Value, channel!.Value) : null);
        if (isMuxed)
            Claim(table, "mux", new I2cPlace(bus, mux!.Value), MuxChannel.Part, isShared: true);
        Claim(table, "address", place, part, isShared: part == "MCP23017");
        return place;
    }

    /// <summary>Two chips may share an address only on different channels: one on the bus itself hears every channel.</summary>
    private void Claim(ConfigTable table, string key, I2cPlace place, string part, bool isShared)
    {
        if (isShared && _chips.Exists(chip => chip.Place == place && chip.Part == part))
            return;
        (I2cPlace? taken, string owner, int line) = _chips.Find(chip =>
            chip.Place.Bus == place.Bus
            && chip.Place.Address == place.Address
            && (chip.Place.Mux == place.Mux || chip.Place.Mux is null || place.Mux is null)
        );
        if (taken is not null)
            table.Complain(key, $"address {place} is used twice: the {owner} on line {line} answers at {taken}");
        _chips.Add((place, part, table.LineOf(key)));
    }

    private enum Contact
    {
        Closed,
        Open,
    }
}

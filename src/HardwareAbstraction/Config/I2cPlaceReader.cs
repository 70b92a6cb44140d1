using Kerbside.Hardware.Buses;
using Kerbside.Platform.Config;

namespace Kerbside.Hardware.Config;

/// <summary>
/// Reads <c>bus</c>, <c>address</c>, <c>mux</c> and <c>channel</c>, and finds chips that would answer together.
/// </summary>
internal sealed class I2cPlaceReader
{
    public const int DefaultBus = 1;

    private const int HighestBus = 255;
    private const int HighestChannel = 7;

    private static readonly I2cChipType Multiplexer = new(MuxChannel.Part, 0x70, 0x70, 0x77) { IsShared = true };

    private readonly List<PlacedChip> _chips = [];

    /// <summary>Null if a mistake, which has been noted, leaves the place unknown.</summary>
    public I2cPlace? Read(ConfigTable table, I2cChipType chip)
    {
        int bus = table.Whole("bus", 0, HighestBus) ?? DefaultBus;
        int? address = ReadAddress(table, "address", chip);
        if (!table.Has("address"))
            address = chip.DefaultAddress;

        MuxChannel? mux = ReadMuxChannel(table);
        if (address is null)
            return null;
        if (mux is null && NamesMux(table))
            return null;

        var place = new I2cPlace(bus, address.Value, mux);
        if (place.MuxPlace is { } muxPlace)
            Claim(table, "mux", muxPlace, Multiplexer);
        Claim(table, "address", place, chip);
        return place;
    }

    private static bool NamesMux(ConfigTable table) => table.Has("mux") || table.Has("channel");

    private static int? ReadAddress(ConfigTable table, string key, I2cChipType chip) =>
        table.Whole(key, chip.LowestAddress, chip.HighestAddress, isAddress: true);

    private static MuxChannel? ReadMuxChannel(ConfigTable table)
    {
        int? address = ReadAddress(table, "mux", Multiplexer);
        int? channel = table.Whole("channel", 0, HighestChannel);
        if (NamesMux(table))
            table.Require("mux", "channel");
        if (address is null || channel is null)
            return null;
        return new MuxChannel(address.Value, channel.Value);
    }

    private void Claim(ConfigTable table, string key, I2cPlace place, I2cChipType type)
    {
        bool isKnown = _chips.Exists(chip => chip.Place == place && chip.Part == type.Part);
        if (isKnown && type.IsShared)
            return;

        PlacedChip? other = _chips.Find(chip => chip.Place.ClashesWith(place));
        if (other is not null)
            table.Complain(key, $"address {place} is used twice: the {other.Part} on line {other.Line} answers at {other.Place}");
        _chips.Add(new PlacedChip(place, type.Part, table.LineOf(key)));
    }

    private sealed record PlacedChip(I2cPlace Place, string Part, int Line);
}

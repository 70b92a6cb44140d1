using Kerbside.Pricing.Districts;

namespace Kerbside.Pricing.Schedules;

/// <summary>Each cabinet's terms at one time. They are worked out when they are asked for, and kept for the minute.</summary>
internal sealed class CabinetTerms
{
    private readonly Tariff _tariff;
    private readonly Entry[] _entryOfBay;
    private DateTime? _local;

    // Every period begins and ends on a whole minute. It is null while the clock is not trusted.
    private long? _minute;

    public CabinetTerms(District district)
    {
        _tariff = district.Tariff;
        _entryOfBay = new Entry[district.Bays.Count];
        Entry? shared = _tariff.HasCabinetBands ? null : EntryOf(cabinet: null);
        foreach (Segment segment in district.Segments)
        {
            Entry entry = shared ?? EntryOf(segment.Cabinet);
            foreach (int bay in segment.Bays)
                _entryOfBay[bay] = entry;
        }
    }

    public void SetTime(DateTime? local)
    {
        _local = local;
        _minute = local?.Ticks / TimeSpan.TicksPerMinute;
    }

    public Terms Of(int bay)
    {
        Entry entry = _entryOfBay[bay];
        if (entry.Minute != _minute)
        {
            entry.Terms = Terms.Under(_tariff, entry.Bands, _local);
            entry.Minute = _minute;
        }

        return entry.Terms;
    }

    private Entry EntryOf(string? cabinet)
    {
        Band[] bands = _tariff.Schedule.BandsOf(cabinet);
        return new Entry(bands) { Terms = Terms.Under(_tariff, bands, local: null) };
    }

    private sealed class Entry(Band[] bands)
    {
        public Band[] Bands => bands;

        public Terms Terms { get; set; }

        public long? Minute { get; set; }
    }
}

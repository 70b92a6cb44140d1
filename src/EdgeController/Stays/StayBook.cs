using System.Text.Json.Nodes;
using Kerbside.Controller.Protocol;
using Kerbside.Controller.Storage;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;
using Kerbside.Protocol.Events;

namespace Kerbside.Controller.Stays;

/// <summary>The cabinet's open stays. Each beginning and end becomes a record, and a Curb Data Specification 1.1 event.</summary>
internal sealed class StayBook(string cabinet, Guid boot, IEnumerable<Stay> open)
{
    private readonly Dictionary<string, Stay> _open = open.DistinctBy(stay => stay.Bay).ToDictionary(stay => stay.Bay);
    private long _begun;

    public Rate? RateOf(string bay) => _open.GetValueOrDefault(bay)?.Rate;

    /// <summary>Begins a stay, unless the bay's last one outlived a restart or a sensor's fault. True if it did begin one.</summary>
    /// <param name="district">The district.</param>
    /// <param name="bay">The bay's id.</param>
    /// <param name="rate">Locked for the stay.</param>
    /// <param name="at">When.</param>
    /// <param name="wasSeen">False if the car was found there, so that the time is only an upper bound.</param>
    /// <param name="records">Takes the stay and its event.</param>
    public bool Arrive(District district, string bay, Rate rate, Moment at, bool wasSeen, Records records)
    {
        if (_open.ContainsKey(bay))
            return false;
        var stay = new Stay(CdsIds.Of($"{boot}", $"{++_begun}"), bay, rate, district.Tariff.Currency, at.Milliseconds, null);
        Record(district, _open[bay] = stay, wasSeen && at.IsTrusted, records);
        return true;
    }

    public void Depart(District district, string bay, Moment at, bool wasSeen, Records records)
    {
        // A clock that was set back must not make a stay of negative length.
        if (_open.Remove(bay, out Stay? stay))
        {
            bool isExact = wasSeen && at.IsTrusted && at.Milliseconds > stay.Arrived;
            Record(district, stay with { Departed = Math.Max(at.Milliseconds, stay.Arrived + 1) }, isExact, records);
        }
    }

    /// <summary>Ends the stays of bays that a new district file has taken from this cabinet.</summary>
    public void EndStaysOutside(District district, Func<string, object?> findOwnBay, Moment now, Records records)
    {
        foreach (string bay in _open.Keys.Where(bay => findOwnBay(bay) is null).ToList())
            Depart(district, bay, now, wasSeen: false, records);
    }

    /// <summary>Ends stays that an earlier run began, and that this one could not know of when it began its own.</summary>
    public void EndForgotten(District district, IEnumerable<Stay> forgotten, Moment at, Records records)
    {
        foreach (Stay stay in forgotten)
            Record(district, stay with { Departed = Math.Max(at.Milliseconds, stay.Arrived + 1) }, isExact: false, records);
    }

    private void Record(District district, Stay stay, bool isExact, Records records)
    {
        string type = stay.Departed is null ? "park_start" : "park_end";
        var json = new JsonObject
        {
            ["event_id"] = CdsIds.Of($"{stay.Id}", type).ToString(),
            ["event_type"] = type,
            ["event_time"] = stay.Departed ?? stay.Arrived,
            ["event_publication_time"] = stay.Departed ?? stay.Arrived,
            ["event_session_id"] = stay.Id.ToString(),
            ["curb_zone_id"] = CdsIds.Zone(district.Id, cabinet).ToString(),
            ["curb_space_id"] = CdsIds.Space(district.Id, stay.Bay).ToString(),
            ["data_source_type"] = "meter",
            ["data_source_device_id"] = CdsIds.Device(district.Id, cabinet).ToString(),
            ["data_source_device_name"] = cabinet,
            ["custom_attributes"] = new JsonObject
            {
                ["bay"] = stay.Bay,
                ["rate"] = $"{stay.Rate.MinorUnits}",
                ["currency"] = stay.Currency,
                ["time"] = isExact ? "exact" : "estimated",
            },
        };
        if (district.FindBay(stay.Bay) is { } bay && district.Points[district.PointOfBay[bay]] is { Lon: { } lon, Lat: { } lat })
            json["event_location"] = new JsonObject { ["type"] = "Point", ["coordinates"] = new JsonArray(lon, lat) };
        records.Stays.Add(stay);
        records.Events.Add(Json.Write(json));
    }
}

using System.Text.Json.Nodes;
using Kerbside.Controller.Protocol;
using Kerbside.Domain.Bays;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol;

namespace Kerbside.Controller.Cabinets;

/// <summary>One of the cabinet's own bays: what its sensor says, what it has been told, and what it has lately shown.</summary>
internal sealed class OwnBay(string id)
{
    // How long a sensor may take between first seeing a car and being sure of it.
    private static readonly TimeSpan LongestDebounce = TimeSpan.FromMinutes(2);

    private readonly List<(TimeSpan Since, Rate? Rate)> _shown = [];

    public string Id => id;

    public Occupancy Sensed { get; set; }

    public bool IsClosed { get; private set; }

    public Expiry? ClosedUntil { get; private set; }

    public (Rate Rate, Expiry Until)? Override { get; set; }

    public BayState State =>
        IsClosed
            ? BayState.Closed
            : Sensed switch
            {
                Occupancy.Free => BayState.Free,
                Occupancy.Taken => BayState.Taken,
                _ => BayState.Unknown,
            };

    public Rate? Posted => _shown.Count == 0 ? null : _shown[^1].Rate;

    public void SetClosed(bool closed, Expiry? until = null) => (IsClosed, ClosedUntil) = (closed, until);

    /// <summary>Ends a closure or an override whose time has come. True if there was one.</summary>
    public bool Lapse(Moment now)
    {
        (bool reopens, bool reverts) = (ClosedUntil?.HasPassed(now) == true, Override?.Until.HasPassed(now) == true);
        if (reopens)
            SetClosed(false);
        if (reverts)
            Override = null;
        return reopens || reverts;
    }

    public void Post(Rate? rate, TimeSpan now, TimeSpan grace)
    {
        if (rate == Posted)
            return;
        _shown.Add((now, rate));
        while (_shown.Count > 1 && _shown[1].Since < now - grace - LongestDebounce)
            _shown.RemoveAt(0);
    }

    /// <summary>The lowest rate on show at any time from one instant to another, if there was any.</summary>
    public Rate? LowestShown(TimeSpan from, TimeSpan to) =>
        _shown
            .Where((shown, i) => shown.Since <= to && (i + 1 == _shown.Count || _shown[i + 1].Since > from))
            .Select(shown => shown.Rate)
            .MinBy(rate => rate?.MinorUnits);

    public JsonObject Save(Moment now, double[] average)
    {
        var json = new JsonObject { ["average"] = Json.List(average, value => Math.Round(value, 4)) };
        if (IsClosed)
            json["closed"] = ClosedUntil?.Save(now) ?? [];
        if (Override is var (rate, until))
            (json["override"] = until.Save(now))["rate"] = rate.MinorUnits;
        return json;
    }

    public void Restore(JsonNode? saved, Moment now)
    {
        SetClosed(saved.Field("closed") is not null, Expiry.Restore(saved.Field("closed"), now));
        if (
            saved.Field("override").Field("rate").Whole() is { } rate and >= 0 and <= int.MaxValue
            && Expiry.Restore(saved.Field("override"), now) is { } until
        )
        {
            Override = (new Rate((int)rate), until);
        }
    }
}

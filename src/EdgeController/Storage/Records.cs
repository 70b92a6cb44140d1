using System.Text.Json.Nodes;
using Kerbside.Pricing.Districts;

namespace Kerbside.Controller.Storage;

/// <summary>One car's time in a bay, and the rate that it locked. Times are epoch milliseconds.</summary>
internal sealed record Stay(Guid Id, string Bay, Rate Rate, string Currency, long Arrived, long? Departed);

/// <summary>The keys of the small documents that a cabinet keeps.</summary>
internal static class Facts
{
    public const string Epoch = "epoch";
    public const string Bays = "bays";
    public const string Baselines = "baselines";
    public const string District = "district";
    public const string Run = "run";
}

/// <summary>Changes to store together, or what a store held when it was opened.</summary>
internal sealed class Records
{
    public Dictionary<string, JsonObject> Facts { get; } = [];

    public List<Stay> Stays { get; } = [];

    /// <summary>Payloads for the outbox.</summary>
    public List<string> Events { get; } = [];

    public List<JsonObject> Audit { get; } = [];

    /// <summary>The broker has every event of the outbox up to this number.</summary>
    public long DeliveredUpTo { get; set; }

    public bool IsEmpty => Facts.Count + Stays.Count + Events.Count + Audit.Count == 0;

    public JsonObject? Fact(string key) => Facts.GetValueOrDefault(key);

    /// <summary>Drops the stays that have ended, or whose bay a later one has.</summary>
    public void KeepOpenStays()
    {
        HashSet<Guid> ended = [.. Stays.Where(stay => stay.Departed is not null).Select(stay => stay.Id)];
        Stay[] open = [.. Stays.Where(stay => stay.Departed is null).GroupBy(stay => stay.Bay, (_, ofBay) => ofBay.Last())];
        Stays.Clear();
        Stays.AddRange(open.Where(stay => !ended.Contains(stay.Id)));
    }

    public void Clear()
    {
        Facts.Clear();
        Stays.Clear();
        Events.Clear();
        Audit.Clear();
    }

    public void Add(Records later)
    {
        foreach ((string key, JsonObject value) in later.Facts)
            Facts[key] = value;
        Stays.AddRange(later.Stays);
        Events.AddRange(later.Events);
        Audit.AddRange(later.Audit);
    }
}

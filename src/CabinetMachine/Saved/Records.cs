using System.Text.Json.Serialization;

namespace Kerbside.CabinetMachine.Saved;

/// <summary>Changes to store together, all or none, or what a store held when it was opened.</summary>
[JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)]
public sealed class Records
{
    /// <summary>Small JSON documents, by key. Each replaces the last one of its key.</summary>
    public Dictionary<string, string> Facts { get; } = [];

    /// <summary>Stays as they began, ended and were corrected, in order.</summary>
    public List<Stay> Stays { get; } = [];

    /// <summary>For the outbox, and the history.</summary>
    public List<NumberedEvent> Events { get; } = [];

    /// <summary>Entries of the audit trail, as JSON.</summary>
    public List<string> Audit { get; } = [];

    /// <summary>The broker has every event of the outbox up to this position.</summary>
    [JsonIgnore]
    public long DeliveredUpTo { get; set; }

    internal bool IsEmpty => Facts.Count + Stays.Count + Events.Count + Audit.Count == 0;

    /// <summary>Adds all of some later changes.</summary>
    public void Add(Records later)
    {
        foreach ((string key, string document) in later.Facts)
            Facts[key] = document;
        Stays.AddRange(later.Stays);
        Events.AddRange(later.Events);
        Audit.AddRange(later.Audit);
    }

    /// <summary>Drops the stays that have ended, or whose bay a later one has.</summary>
    public void KeepOpenStays()
    {
        Dictionary<string, Stay> openByBay = [];
        foreach (Stay stay in Stays)
        {
            if (stay.Departed is null)
                openByBay[stay.Bay] = stay;
            else if (openByBay.GetValueOrDefault(stay.Bay)?.Id == stay.Id)
                openByBay.Remove(stay.Bay);
        }

        Stays.Clear();
        Stays.AddRange(openByBay.Values);
    }

    /// <summary>A fact, or null if there is none that can be read.</summary>
    internal T? Get<T>(FactKey<T> key)
        where T : class => Facts.TryGetValue(key.Name, out string? document) ? SavedJson.Read<T>(document) : null;

    internal void Put<T>(FactKey<T> key, T fact) => Facts[key.Name] = SavedJson.Write(fact);
}

using Kerbside.Controller.Configuration;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol.Events;

namespace Kerbside.Controller.StateFolders;

/// <summary>
/// Finds whose a store is. One that release 0.1.0 wrote does not say, so it is judged by what it holds, surest evidence first.
/// In any doubt it is the asker's, because to refuse a cabinet its own folder puts it out of service.
/// </summary>
internal sealed class OwnerFinder(StoreGlance store, Settings asker)
{
    private readonly FolderOwner _asker = new(asker.District.District.Id, asker.Cabinet);

    /// <summary>Null if the store is the asker's, or there is no telling.</summary>
    public FolderOwner? FindOther()
    {
        FolderOwner? owner = FindKnown();
        return owner == _asker ? null : owner;
    }

    /// <summary>Null if there is no telling.</summary>
    public FolderOwner? FindKnown()
    {
        if (Recorded() is { } recorded)
            return recorded;

        District? published = PublishedDistrict();
        return SenderOfLastEvent(published) ?? SenderOfDeliveredEvents(published) ?? OwnerOfBays(published);
    }

    private static IEnumerable<string> BaysOf(District district, string cabinet) =>
        district.Bays.Where(bay => bay.Cabinet == cabinet).Select(bay => bay.Id);

    private static IEnumerable<FolderOwner> CabinetsOf(District? district) =>
        district?.Segments.Select(segment => new FolderOwner(district.Id, segment.Cabinet)) ?? [];

    private static string? CabinetWithExactly(HashSet<string> bays, District? district) =>
        CabinetsOf(district).FirstOrDefault(owner => bays.SetEquals(BaysOf(district!, owner.Cabinet!)))?.Cabinet;

    private FolderOwner? Recorded()
    {
        string? district = store.Text("SELECT value ->> 'district' FROM facts WHERE key = 'owner'");
        string? cabinet = store.Text("SELECT value ->> 'cabinet' FROM facts WHERE key = 'owner'");
        return district is null || cabinet is null ? null : new FolderOwner(district, cabinet);
    }

    private District? PublishedDistrict()
    {
        string? text = store.Text("SELECT value ->> 'text' FROM facts WHERE key = 'district'");
        try
        {
            return text is null ? null : DistrictJson.Parse(text);
        }
        catch (DistrictException)
        {
            return null;
        }
    }

    /// <summary>An event names its cabinet, and has an id that is derived from that and its district.</summary>
    private FolderOwner? SenderOfLastEvent(District? published)
    {
        string? cabinet = store.Text("SELECT payload ->> 'data_source_device_name' FROM outbox ORDER BY number DESC LIMIT 1");
        string? device = store.Text("SELECT payload ->> 'data_source_device_id' FROM outbox ORDER BY number DESC LIMIT 1");
        if (cabinet is null || device is null)
            return null;

        string?[] candidates = [_asker.District, published?.Id];
        string? district = candidates.OfType<string>().FirstOrDefault(id => $"{CdsIds.Device(id, cabinet)}" == device);
        return new FolderOwner(district, cabinet);
    }

    private FolderOwner? SenderOfDeliveredEvents(District? published)
    {
        HashSet<Guid> devices = EventTraces.DevicesIn(store.Path);
        FolderOwner[] candidates = [_asker, .. CabinetsOf(asker.District.District), .. CabinetsOf(published)];
        FolderOwner? known = candidates.FirstOrDefault(owner => devices.Contains(CdsIds.Device(owner.District!, owner.Cabinet!)));
        if (known is null && devices.Count > 0)
            return new FolderOwner(District: null, Cabinet: null);
        return known;
    }

    private FolderOwner? OwnerOfBays(District? published)
    {
        const string SavedBays = "SELECT bay.key FROM facts, json_each(facts.value) AS bay WHERE facts.key = 'bays'";
        HashSet<string> bays = [.. store.Texts(SavedBays)];
        if (published is not null && published.Id != _asker.District)
            return new FolderOwner(published.Id, CabinetWithExactly(bays, published));

        District own = asker.District.District;
        bool hasAskersBay = bays.Any(asker.Wiring.Senses) || bays.Overlaps(BaysOf(own, asker.Cabinet));
        if (hasAskersBay || (published is not null && bays.Overlaps(BaysOf(published, asker.Cabinet))))
            return _asker;

        string? cabinet = CabinetWithExactly(bays, published) ?? CabinetWithExactly(bays, own);
        return cabinet is null ? null : new FolderOwner(own.Id, cabinet) { IsJudgedByBays = true };
    }
}

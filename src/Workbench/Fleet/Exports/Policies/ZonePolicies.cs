using Kerbside.Domain.Districts;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Workbench.Fleet.Exports.Formats;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Exports.Policies;

/// <summary>Gives each zone of a district a policy for each period of the tariff. Immutable.</summary>
internal sealed class ZonePolicies
{
    private readonly District _district;
    private readonly Dictionary<Segment, Zone> _zones = [];
    private readonly PolicyTemplate[] _distinctTemplates;

    public ZonePolicies(DistrictFile file)
    {
        _district = file.District;
        var emptyStreets = new Pricer(_district);
        Dictionary<DateTime, int?[]> emptyStreetPrices = [];
        foreach (Segment segment in _district.Segments)
        {
            int[] bays = DescribedBaysOf(segment);
            TimeSpan? maxStay = bays.Min(_district.MaxStayOf);
            List<ZonePeriod> periods = [];
            foreach (TariffPeriod period in PeriodFinder.PeriodsOf(_district.Tariff, segment.Cabinet))
            {
                int?[] prices = EmptyStreetPricesAt(period.Parts[0].Start);
                int highest = bays.Max(bay => prices[bay]!.Value);
                periods.Add(new ZonePeriod(period, new PolicyTemplate(file, period, maxStay), highest));
            }

            _zones[segment] = new Zone(bays, maxStay, periods);
        }

        IEnumerable<PolicyTemplate> templates = _zones.Values.SelectMany(zone => zone.Periods).Select(each => each.Template);
        _distinctTemplates = [.. templates.DistinctBy(template => template.Fingerprint)];

        int?[] EmptyStreetPricesAt(DateTime local)
        {
            if (emptyStreetPrices.TryGetValue(local, out int?[]? known))
                return known;

            emptyStreetPrices[local] = ScheduledPrices.Of(emptyStreets, local);
            return emptyStreetPrices[local];
        }
    }

    public TariffPeriod PeriodAt(Segment segment, DateTime local) =>
        _zones[segment].Periods.First(each => each.Period.Holds(local)).Period;

    /// <summary>The bays whose own fixed rate or longest stay the zone's policies do not give.</summary>
    public IEnumerable<int> ExceptionsIn(Segment segment)
    {
        Zone zone = _zones[segment];
        Rate? highestFixedRate = zone.Bays.Select(bay => _district.Bays[bay].FixedRate).MaxBy(rate => rate?.MinorUnits);
        return segment.Bays.Where(bay =>
            _district.Bays[bay].FixedRate != highestFixedRate || _district.MaxStayOf(bay) != zone.MaxStay
        );
    }

    /// <summary>Each has the zone's highest rate: of its offers in the period in force, and else of empty streets.</summary>
    /// <param name="segment">The zone.</param>
    /// <param name="inForce">The period to which the offers belong, if any.</param>
    /// <param name="offerOf">A bay's price, or null if it is not on offer.</param>
    public IEnumerable<CdsPolicy> Of(Segment segment, TariffPeriod? inForce, Func<int, int?> offerOf)
    {
        Zone zone = _zones[segment];
        foreach ((TariffPeriod period, PolicyTemplate template, int emptyStreetRate) in zone.Periods)
        {
            int? offer = period == inForce ? zone.Bays.Max(offerOf) : null;
            yield return template.At(offer ?? emptyStreetRate);
        }
    }

    /// <summary>Any policy that a zone of this district has had or could have, or null.</summary>
    public CdsPolicy? Find(Guid id) =>
        _distinctTemplates.Select(template => template.Find(id)).OfType<CdsPolicy>().FirstOrDefault();

    // A fixed-rate bay is for loading or a permit, so it does not speak for a zone that has bays for everyone.
    private int[] DescribedBaysOf(Segment segment)
    {
        int[] ordinary = [.. segment.Bays.Where(bay => _district.Bays[bay].FixedRate is null)];
        return ordinary.Length > 0 ? ordinary : [.. segment.Bays];
    }

    private sealed record Zone(int[] Bays, TimeSpan? MaxStay, List<ZonePeriod> Periods);

    private sealed record ZonePeriod(TariffPeriod Period, PolicyTemplate Template, int EmptyStreetRate);
}

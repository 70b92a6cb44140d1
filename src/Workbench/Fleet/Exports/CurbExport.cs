using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Protocol.Events;
using Kerbside.Workbench.Fleet.Exports.Formats;

namespace Kerbside.Workbench.Fleet.Exports;

/// <summary>A district's bays and their rates at one moment, for other people's software. A zone is a cabinet's bays.</summary>
internal sealed class CurbExport(DistrictFile file, string path, PostedBay[] posted, DateTimeOffset time)
{
    private const int CentimetresPerMetre = 100;

    private readonly District _district = file.District;
    private readonly BayShapes _shapes = new(file.District, path);
    private readonly long _time = time.ToUnixTimeMilliseconds();

    private IEnumerable<int> AllBays => Enumerable.Range(0, posted.Length);

    private string CurrencyCode => _district.Tariff.Currency;

    public CdsResponse<CdsCurbs> Cds()
    {
        IEnumerable<int?> rates = _district.Segments.Select(RateOf).Distinct().Order();
        var curbs = new CdsCurbs(
            Zones: [.. _district.Segments.Select(ZoneOf)],
            Spaces: [.. AllBays.Select(SpaceOf)],
            Policies: [.. rates.Select(PolicyOf)]
        );
        return new CdsResponse<CdsCurbs>(file.Zone.Id, _time, CurrencyCode, curbs);
    }

    public GeoJsonFeatures GeoJson() =>
        GeoJsonFeatures.Of([.. AllBays.Select(SpaceFeatureOf), .. _district.Segments.Select(ZoneFeatureOf)]);

    // The specification prices zones and not spaces, so a zone carries its highest rate, and each space its own.
    private int? RateOf(Segment segment) => segment.Bays.Max(bay => posted[bay].MinorUnits);

    private Guid PolicyId(int? rate) => CdsIds.Of("policy", _district.Id, CurrencyCode, $"{rate}");

    private Guid SpaceId(int bay) => CdsIds.Space(_district.Id, posted[bay].Id);

    private CdsZone ZoneOf(Segment segment) =>
        new(
            CurbZoneId: CdsIds.Zone(_district.Id, segment.Cabinet),
            Name: segment.Cabinet,
            Geometry: _shapes.OutlineOf(segment.Bays),
            CurbPolicyIds: [PolicyId(RateOf(segment))],
            CurbSpaceIds: [.. segment.Bays.Select(SpaceId)],
            NumSpaces: segment.Bays.Length,
            PublishedDate: _time,
            LastUpdatedDate: _time,
            StartDate: _time
        );

    private CdsSpace SpaceOf(int bay)
    {
        (string id, BayState state, int? rate) = posted[bay];
        string? rateText = rate is null ? null : $"{rate}";
        return new CdsSpace(
            CurbSpaceId: SpaceId(bay),
            Name: id,
            Geometry: _shapes.OutlineOf([bay]),
            CurbZoneId: CdsIds.Zone(_district.Id, _district.Bays[bay].Cabinet),
            LengthCentimetres: (int)(CentimetresPerMetre * BayShapes.LengthMetres),
            Available: state == BayState.Free,
            PublishedDate: _time,
            LastUpdatedDate: _time,
            CustomAttributes: new CdsSpace.Attributes(EnumNames.Of(state), rateText)
        );
    }

    private CdsPolicy PolicyOf(int? rate)
    {
        // A zone with nothing on offer has no rate.
        CdsPolicy.Charge[]? charges = rate is null ? null : [new CdsPolicy.Charge(rate.Value, RateUnit: "hour")];
        var rule = new CdsPolicy.Rule(Activity: "parking", charges);
        return new CdsPolicy(PolicyId(rate), _time, Priority: 1, [rule]);
    }

    private GeoJsonFeature SpaceFeatureOf(int bay)
    {
        (string id, BayState state, int? rate) = posted[bay];
        string cabinet = _district.Bays[bay].Cabinet;
        var properties = new GeoJsonFeature.SpaceProperties(Kind: "space", id, cabinet, EnumNames.Of(state), rate, CurrencyCode);
        return new GeoJsonFeature.Space(_shapes.PlaceOf(bay), properties);
    }

    private GeoJsonFeature ZoneFeatureOf(Segment segment)
    {
        var properties = new GeoJsonFeature.ZoneProperties(Kind: "zone", segment.Cabinet);
        return new GeoJsonFeature.Zone(_shapes.OutlineOf(segment.Bays), properties);
    }
}

using Kerbside.Pricing.Districts;
using Kerbside.Workbench.Import.Grouping;
using Kerbside.Workbench.Import.Kerbs;

namespace Kerbside.Workbench.Import.Building;

/// <summary>What to make of an inventory.</summary>
/// <param name="Id">The district's id, or the stem of the districts' ids.</param>
/// <param name="Tariff">For districts that are new.</param>
/// <param name="Earlier">Districts of an earlier import, whose ids, cabinets, seed and tariff are kept.</param>
/// <param name="DistrictSize">The most bays in a district; null to make just one.</param>
/// <param name="ReachMetres">How far a bay may lie from its street's centreline.</param>
internal sealed record ImportPlan(
    string Id,
    Tariff Tariff,
    IReadOnlyList<District> Earlier,
    int? DistrictSize = null,
    double ReachMetres = ImportPlan.DefaultReachMetres
)
{
    public const double DefaultReachMetres = 50;

    /// <summary>The length of kerb that one bay takes.</summary>
    public double BayMetres { get; init; } = KerbDivider.DefaultBayMetres;

    public CabinetShape Cabinets { get; init; } = new();

    /// <summary>If set, it is given to every district, old or new.</summary>
    public string? TimeZone { get; init; }

    /// <summary>The currency that a flag asks for. Only a new district gets it, since amounts are not converted.</summary>
    public string? AskedCurrency { get; init; }

    public Tariff TariffAfter(District? earlier)
    {
        Tariff tariff = earlier?.Tariff ?? Tariff;
        return TimeZone is null ? tariff : tariff.WithTimeZone(TimeZone);
    }
}

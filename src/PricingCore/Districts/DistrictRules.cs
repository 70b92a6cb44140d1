using Kerbside.Pricing.Streets;

namespace Kerbside.Pricing.Districts;

/// <summary>What makes a district valid. Places are named as in the district file.</summary>
internal static class DistrictRules
{
    public const int MaxIdLength = 200;
    public const int MaxMinorUnits = 100_000_000;

    // These keep every sum of micrometres well inside its integer.
    private const double MaxStreetMetres = 100_000;
    private const double MaxStepMetres = 10_000;

    public static void CheckSettings(string id, Tariff tariff, PricingSettings pricing)
    {
        CheckId("id", id);
        Require(
            tariff.Currency.Length == 3 && tariff.Currency.All(char.IsAsciiLetterUpper),
            "tariff.currency",
            $"'{tariff.Currency}' is not a three-letter code such as AUD"
        );
        CheckRange("tariff.base", tariff.Base.MinorUnits, 0, MaxMinorUnits);
        CheckRange("tariff.max", tariff.Max.MinorUnits, tariff.Base.MinorUnits, MaxMinorUnits);
        CheckRange("tariff.step", tariff.Step.MinorUnits, 1, MaxMinorUnits);
        CheckRange("tariff.metresPerUnit", tariff.MetresPerUnit, 0.0001, MaxStepMetres / tariff.Step.MinorUnits);
        Require(Enum.IsDefined(pricing.Policy), "pricing.policy", PolicyNames.FaultOfUnknown(PolicyNames.Of(pricing.Policy)));
        CheckRange("pricing.trim", pricing.Trim.MinorUnits, 0, MaxMinorUnits);
        CheckRange("pricing.alpha", pricing.Alpha, 1.5, 1000);
        CheckRange("pricing.epsilon", pricing.Epsilon, 0.01, 0.5);
        CheckRange("pricing.graceSeconds", pricing.Grace.TotalSeconds, 0, 3600);
    }

    public static Dictionary<string, int> IndexPoints(IReadOnlyList<Point> points)
    {
        for (int i = 0; i < points.Count; i++)
        {
            Point point = points[i];
            if (point.Lon is null != point.Lat is null)
                throw new DistrictException($"points[{i}]", "give both lon and lat, or neither");
            if (point.Lon is not (null or (>= -180 and <= 180)) || point.Lat is not (null or (>= -90 and <= 90)))
                throw new DistrictException($"points[{i}]", $"lon {point.Lon}, lat {point.Lat} is not a position in degrees");
        }

        return IndexIds("points", [.. points.Select(point => point.Id)]);
    }

    public static Dictionary<string, int> IndexIds(string list, string[] ids)
    {
        Require(ids.Length > 0, list, "there are none");
        var index = new Dictionary<string, int>(ids.Length, StringComparer.Ordinal);
        for (int i = 0; i < ids.Length; i++)
        {
            if (FaultInId(ids[i]) is { } fault)
                throw new DistrictException($"{list}[{i}].id", fault);
            if (!index.TryAdd(ids[i], i))
                throw new DistrictException($"{list}[{i}].id", $"repeated id '{ids[i]}', which {list}[{index[ids[i]]}] has too");
        }

        return index;
    }

    public static (int From, int To, long Micrometres)[] ResolveStreets(
        IReadOnlyList<Street> streets,
        Dictionary<string, int> points
    ) =>
        [
            .. streets.Select(
                (street, i) =>
                {
                    if (!points.TryGetValue(street.From, out int from))
                        throw new DistrictException($"streets[{i}].from", $"there is no point '{street.From}'");
                    if (!points.TryGetValue(street.To, out int to))
                        throw new DistrictException($"streets[{i}].to", $"there is no point '{street.To}'");
                    if (street.Length.Value is <= 0 or > MaxStreetMetres)
                    {
                        throw new DistrictException(
                            $"streets[{i}].metres",
                            $"the length from '{street.From}' to '{street.To}' is {street.Length.Value}; "
                                + $"it must be above zero and at most {MaxStreetMetres}"
                        );
                    }

                    return (from, to, street.Length.Micrometres);
                }
            ),
        ];

    public static int[] ResolveBays(IReadOnlyList<Bay> bays, Tariff tariff, Dictionary<string, int> points, StreetGraph graph) =>
        [
            .. bays.Select(
                (bay, i) =>
                {
                    if (FaultInId(bay.Cabinet) is { } fault)
                        throw new DistrictException($"bays[{i}].cabinet", fault);
                    if (bay.FixedRate is { } rate)
                        CheckRange($"bays[{i}].fixedRate", rate.MinorUnits, 0, tariff.Max.MinorUnits);
                    if (!points.TryGetValue(bay.At, out int point)) { throw new DistrictException(
                            $"bays[{i}].at",
                            $"bay '{bay.Id}' is on no street: there is no point '{bay.At}'"
                        ); } if (graph.LinksOf(point).IsEmpty) { throw new DistrictException(
                            $"bays[{i}].at",
                            $"bay '{bay.Id}' is on no street: none reaches point '{bay.At}'"
                        ); } return point;
                }
            ),
        ];

    public static void CheckConnected(IReadOnlyList<Point> points, StreetGraph graph)
    {
        int stranded = Array.IndexOf(new StreetSearch(graph).DistancesFrom(0), long.MaxValue);
        if (stranded >= 0)
        {
            throw new DistrictException(
                "streets",
                $"they are in two or more pieces: point '{points[stranded].Id}' is not connected to '{points[0].Id}'"
            );
        }
    }

    /// <summary>Why this text cannot be an id, or null if it can.</summary>
    public static string? FaultInId(string id) =>
        string.IsNullOrWhiteSpace(id) ? "the id is blank"
        : id.Length > MaxIdLength ? $"the id is longer than {MaxIdLength} characters"
        : id.Any(char.IsControl) ? "the id holds a control character"
        : null;

    private static void CheckId(string place, string id)
    {
        if (FaultInId(id) is { } fault)
            throw new DistrictException(place, fault);
    }

    private static void CheckRange(string place, double value, double least, double most) =>
        Require(value >= least && value <= most, place, $"{value} is not between {least} and {most}");

    private static void Require(bool holds, string place, string cause)
    {
        if (!holds)
            throw new DistrictException(place, cause);
    }
}

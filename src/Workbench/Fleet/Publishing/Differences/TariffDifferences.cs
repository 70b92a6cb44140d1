using System.Text.Json.Nodes;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Schedules;
using Kerbside.Workbench.Times;

namespace Kerbside.Workbench.Fleet.Publishing.Differences;

/// <summary>Says how two district files differ in what drivers pay, and when.</summary>
internal sealed class TariffDifferences(DistrictFile before, DistrictFile after)
{
    private const string None = "none";
    private const int MostBandsListed = 12;

    // A rate that changes by this factor is likelier to be a slip than a policy.
    private const double StartlingFactor = 2;

    private readonly Tariff _old = before.District.Tariff;
    private readonly Tariff _new = after.District.Tariff;

    public IEnumerable<string> Lines() => Settings().OfType<string>().Concat(Bands());

    /// <summary>Null if they are the same.</summary>
    public string? Money(string name, Rate? oldRate, Rate? newRate)
    {
        string? line = Change(name, Format(oldRate, _old), Format(newRate, _new));
        double factor = (double?)newRate?.MinorUnits / oldRate?.MinorUnits ?? 1;
        if (line is null || _old.Currency != _new.Currency || !double.IsFinite(factor) || factor == 0)
            return line;
        if (factor >= StartlingFactor)
            return $"{line} ({factor:0.#} times as much)";
        return factor <= 1 / StartlingFactor ? $"{line} ({100 * factor:0.#}% of it)" : line;
    }

    public static string? Change(string name, object? oldValue, object? newValue) =>
        Equals(oldValue, newValue) ? null : $"{name} {oldValue ?? None} → {newValue ?? None}";

    public static string? LongestStay(TimeSpan? oldLength, TimeSpan? newLength) =>
        Change("longest stay", Minutes(oldLength), Minutes(newLength));

    private static string? Minutes(TimeSpan? length) =>
        length is null ? null : Wording.Count((long)length.Value.TotalMinutes, "minute");

    private static string? Format(Rate? rate, Tariff tariff) =>
        rate is null ? null : Currency.Of(tariff.Currency).Format(rate.Value.MinorUnits);

    /// <summary>The library has no public form of a tariff's hours and dates, so they are read from what it writes.</summary>
    private static JsonNode WrittenTariffOf(DistrictFile file) => JsonNode.Parse(DistrictJson.Write(file.District))!["tariff"]!;

    private static string? ListOf(JsonNode tariff, string key, Func<JsonNode, string> describe)
    {
        JsonArray? items = tariff[key]?.AsArray();
        return items is null ? null : $"[{string.Join("; ", items.Select(item => describe(item!)))}]";
    }

    private static string DescribeHours(JsonNode period)
    {
        IEnumerable<JsonNode?> days = period["days"]?.AsArray() ?? [period["date"]!.DeepClone()];
        return $"{string.Join(',', days)} {period["from"]}-{period["to"]}";
    }

    private IEnumerable<string?> Settings()
    {
        JsonNode was = WrittenTariffOf(before);
        JsonNode becomes = WrittenTariffOf(after);
        yield return Change("currency", _old.Currency, _new.Currency);
        yield return Money("base", _old.Base, _new.Base);
        yield return Money("min", _old.Min, _new.Min);
        yield return Money("max", _old.Max, _new.Max);
        yield return Money("step", _old.Step, _new.Step);
        yield return Change("metresPerUnit", _old.MetresPerUnit, _new.MetresPerUnit);
        yield return LongestStay(_old.MaxStay, _new.MaxStay);
        yield return Change("time zone", _old.TimeZone, _new.TimeZone);
        yield return Change("paid hours", PaidHoursOf(was), PaidHoursOf(becomes));
        yield return Change("free days", ListOf(was, "freeDays", day => $"{day}"), ListOf(becomes, "freeDays", day => $"{day}"));
        yield return Change("events", EventsOf(was, _old), EventsOf(becomes, _new));
        yield return Change("minHold", HoldOf(was), HoldOf(becomes));

        PricingSettings oldPricing = before.District.Pricing;
        PricingSettings newPricing = after.District.Pricing;
        yield return Change("policy", EnumNames.Of(oldPricing.Policy), EnumNames.Of(newPricing.Policy));
        yield return Money("trim", oldPricing.Trim, newPricing.Trim);
        yield return Change("alpha", oldPricing.Alpha, newPricing.Alpha);
        yield return Change("epsilon", oldPricing.Epsilon, newPricing.Epsilon);
        yield return Change("grace", $"{oldPricing.Grace.TotalSeconds} s", $"{newPricing.Grace.TotalSeconds} s");
        yield return Change("seed", before.District.Seed, after.District.Seed);

        static string PaidHoursOf(JsonNode tariff) => ListOf(tariff, "paidHours", DescribeHours) ?? "always";

        static string HoldOf(JsonNode tariff) => $"{tariff["minHold"] ?? 0} s";

        static string? EventsOf(JsonNode written, Tariff tariff) =>
            ListOf(written, "events", item => DescribeEvent(item, tariff));

        static string DescribeEvent(JsonNode item, Tariff tariff) =>
            $"{DescribeHours(item)} max {Format(new Rate((int)item["max"]!), tariff)}";
    }

    /// <summary>It compares what each cabinet would post, so the order and the wording of the bands do not matter.</summary>
    private IEnumerable<string> Bands()
    {
        IEnumerable<TimeSpan> times = TariffCalendar.TimesOfChange(_old).Concat(TariffCalendar.TimesOfChange(_new));
        DayPart[] week = OrdinaryWeek.Cut(OrdinaryWeek.Under(_old, _new), times);
        string[] cabinets = [.. after.Cabinets];
        List<(BandChange Change, string Line)> changes =
        [
            .. cabinets
                .SelectMany(cabinet => ChangesAt(cabinet, week).Select(each => (When: $"{each.Hours}", each.Value, cabinet)))
                .GroupBy(each => (each.When, each.Value), each => each.cabinet)
                .Select(alike => (alike.Key.Value, $"{alike.Key.When} at {Name(alike)}: {alike.Key.Value.Text}")),
        ];

        // The largest come first, so that a slip is not among those that are left out.
        foreach ((_, string line) in changes.OrderByDescending(each => each.Change.Size).Take(MostBandsListed))
            yield return line;
        if (changes.Count > MostBandsListed)
            yield return $"{Wording.Count(changes.Count - MostBandsListed, "more change")} by time of day, none larger";

        string Name(IEnumerable<string> some) => some.Count() == cabinets.Length ? "every cabinet" : Wording.List(some, most: 4);
    }

    private IEnumerable<(WeeklyHours Hours, BandChange Value)> ChangesAt(string cabinet, DayPart[] week)
    {
        List<(DayPart, BandChange)> changes = [];
        foreach (DayPart part in week)
        {
            if (ChangeOf(Terms.At(_old, part.Start, cabinet), Terms.At(_new, part.Start, cabinet)) is { } change)
                changes.Add((part, change));
        }

        return WeeklyHours.Join(changes);
    }

    /// <summary>Null if parking is free then, or the lines on the ordinary base and max say it all.</summary>
    private BandChange? ChangeOf(Terms was, Terms becomes)
    {
        string? baseChange = was.Base == _old.Base && becomes.Base == _new.Base ? null : Money("base", was.Base, becomes.Base);
        string? maxChange = was.Max == _old.Max && becomes.Max == _new.Max ? null : Money("max", was.Max, becomes.Max);
        string text = string.Join(", ", new[] { baseChange, maxChange }.OfType<string>());
        if (text.Length == 0 || !becomes.IsPaid)
            return null;

        int baseRise = becomes.Base.MinorUnits - was.Base.MinorUnits;
        int maxRise = becomes.Max.MinorUnits - was.Max.MinorUnits;
        return new BandChange(text, Size: Math.Max(Math.Abs(baseRise), Math.Abs(maxRise)));
    }

    private sealed record BandChange(string Text, int Size);
}

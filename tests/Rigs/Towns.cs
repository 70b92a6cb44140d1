using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Trees;

namespace Kerbside.Tests.Rigs;

/// <summary>Made-up districts and trees.</summary>
internal static class Towns
{
    /// <summary>Keys of a tariff that use every kind of rule for hours and dates.</summary>
    public const string Schedule = """
        "timeZone": "Australia/Melbourne", "minHold": 60,
        "paidHours": [{"days": ["mon", "tue", "wed", "thu", "fri", "sun"], "from": "07:30", "to": "18:30"},
                      {"days": ["fri"], "from": "22:00", "to": "02:00"}],
        "freeDays": ["2027-01-26"],
        "bands": [{"from": "12:00", "to": "14:00", "base": 400, "max": 500}, {"from": "07:30", "to": "08:00", "base": 100, "max": 300}],
        "events": [{"date": "2027-03-03", "from": "11:00", "to": "13:00", "max": 250}]
        """;

    public static readonly Tariff Tariff = new("AUD", new Rate(200), new Rate(900), new Rate(5), 1.2);

    /// <summary>One street with bays "1", "2"… 10 m apart, and cabinets "a", "b"… that each own a run of them.</summary>
    public static District Street(int bays = 8, int perCabinet = 4, Policy policy = Policy.Trimmed, string id = "town") =>
        new(
            id,
            seed: 7,
            Tariff,
            new PricingSettings { Policy = policy },
            Enumerable.Range(1, bays).Select(i => new Point($"p{i}", 144.9 + (i * 0.000114), -37.9)),
            Enumerable.Range(1, bays - 1).Select(i => new Street($"p{i}", $"p{i + 1}", new Metres(10))),
            Enumerable.Range(0, bays).Select(i => new Bay($"{i + 1}", $"p{i + 1}", $"{(char)('a' + (i / perCabinet))}"))
        );

    /// <summary>Streets of any length, some shorter than a step, with up to three bays at a point.</summary>
    public static District Random(long seed, Policy policy, int loops = 0)
    {
        var random = new SeededRandom(seed);
        int count = 2 + random.NextIndex(45);
        List<Street> streets =
        [
            .. Enumerable.Range(1, count - 1).Select(i => Join(i, random.NextIndex(3) == 0 ? random.NextIndex(i) : i - 1)),
            .. Enumerable.Range(0, loops).Select(_ => Join(random.NextIndex(count), random.NextIndex(count))),
        ];
        int[] points = [0, .. Enumerable.Range(0, count).SelectMany(point => Enumerable.Repeat(point, random.NextIndex(7) / 2))];
        return new District(
            "random",
            seed,
            Tariff with
            {
                Max = new Rate(seed % 4 == 0 && policy != Policy.TreeMatch ? 230 : 1_000_000),
            },
            new PricingSettings
            {
                Policy = policy,
                Alpha = 2 + random.NextIndex(3),
                Epsilon = 0.5 / (1 + random.NextIndex(3)),
            },
            Enumerable.Range(0, count).Select(i => new Point($"p{i}")),
            streets,
            points.Select((point, i) => new Bay($"{i}", $"p{point}", $"c{point / 8}"))
        );

        Street Join(int from, int to) =>
            new($"p{from}", $"p{to}", new Metres(random.NextIndex(4) == 0 ? 12 : 1 + (60 * random.NextDouble())));
    }

    public static MetricTree Tree(SeededRandom random, int count, int longest = 20) =>
        new(
            [-1, .. Enumerable.Range(1, count - 1).Select(v => random.NextIndex(2) == 0 ? v - 1 : random.NextIndex(v))],
            [.. Enumerable.Range(0, count).Select(_ => 1L + random.NextIndex(longest))]
        );

    /// <summary>The same district with its file's text changed.</summary>
    public static District Edited(this District district, string from, string to)
    {
        string text = DistrictJson.Write(district);
        return text.Contains(from)
            ? DistrictJson.Parse(text.Replace(from, to))
            : throw new ArgumentException($"No {from} in {text}");
    }

    /// <summary>The same district with more keys in its tariff.</summary>
    public static District Scheduled(this District district, string keys) =>
        district.Edited("\"step\": 5", $"\"step\": 5, {keys}");
}

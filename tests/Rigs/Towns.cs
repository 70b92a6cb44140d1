using Kerbside.Pricing.Chance;
using Kerbside.Pricing.Districts;
using Kerbside.Pricing.Trees;

namespace Kerbside.Tests.Rigs;

/// <summary>Made-up districts and trees. A seed always gives the same one.</summary>
internal static class Towns
{
    /// <summary>Keys of a tariff that use every kind of rule for hours and dates.</summary>
    public const string Schedule = """
        "timeZone": "Australia/Melbourne", "minHold": 60,
        "paidHours": [{"days": ["mon", "tue", "wed", "thu", "fri", "sun"], "from": "07:30", "to": "18:30"},
                      {"days": ["fri"], "from": "22:00", "to": "02:00"}],
        "freeDays": ["2027-01-26"],
        "bands": [{"from": "12:00", "to": "14:00", "base": 400, "max": 500},
                  {"from": "07:30", "to": "08:00", "base": 100, "max": 300}],
        "events": [{"date": "2027-03-03", "from": "11:00", "to": "13:00", "max": 250}]
        """;

    public static readonly Tariff Tariff = new("AUD", new Rate(200), new Rate(900), new Rate(5), 1.2);

    private const double TenMetresOfLongitude = 0.000114;
    private const int PointsPerRandomCabinet = 8;

    /// <summary>One street with bays "1", "2"… 10 m apart, and cabinets "a", "b"… that each own a run of them.</summary>
    public static District Street(int bays = 8, int perCabinet = 4, Policy policy = Policy.Trimmed, string id = "town")
    {
        List<Point> points = [];
        List<Street> streets = [];
        List<Bay> allBays = [];
        for (int number = 1; number <= bays; number++)
        {
            char cabinet = (char)('a' + ((number - 1) / perCabinet));
            points.Add(new Point($"p{number}", 144.9 + (number * TenMetresOfLongitude), -37.9));
            allBays.Add(new Bay($"{number}", $"p{number}", $"{cabinet}"));
            if (number > 1)
                streets.Add(new Street($"p{number - 1}", $"p{number}", new Metres(10)));
        }

        return new District(id, seed: 7, Tariff, new PricingSettings { Policy = policy }, points, streets, allBays);
    }

    /// <summary>Streets of any length, some shorter than a step, with up to three bays at a point.</summary>
    public static District Random(long seed, Policy policy, int loops = 0)
    {
        var random = new SeededRandom(seed);
        int pointCount = 2 + random.NextIndex(45);
        List<Street> streets = RandomStreets(random, pointCount, loops);
        List<Bay> bays = RandomBays(random, pointCount);
        var pricing = new PricingSettings
        {
            Policy = policy,
            Alpha = 2 + random.NextIndex(3),
            Epsilon = 0.5 / (1 + random.NextIndex(3)),
        };

        bool hasLowCap = seed % 4 == 0 && policy != Policy.TreeMatch;
        Tariff tariff = Tariff with { Max = new Rate(hasLowCap ? 230 : 1_000_000) };
        IEnumerable<Point> points = Enumerable.Range(0, pointCount).Select(point => new Point($"p{point}"));
        return new District("random", seed, tariff, pricing, points, streets, bays);
    }

    /// <summary>Half of the vertices lengthen a path, and half branch off anywhere.</summary>
    public static MetricTree Tree(SeededRandom random, int count, int longest = 20)
    {
        List<int> parents = [-1];
        for (int vertex = 1; vertex < count; vertex++)
        {
            bool lengthensPath = random.NextIndex(2) == 0;
            parents.Add(lengthensPath ? vertex - 1 : random.NextIndex(vertex));
        }

        List<long> lengths = [];
        for (int vertex = 0; vertex < count; vertex++)
            lengths.Add(1 + random.NextIndex(longest));
        return new MetricTree([.. parents], [.. lengths]);
    }

    /// <summary>The same district with its file's text changed.</summary>
    public static District Edited(this District district, string from, string to)
    {
        string text = DistrictJson.Write(district);
        if (!text.Contains(from))
            throw new ArgumentException($"No {from} in {text}");
        return DistrictJson.Parse(text.Replace(from, to));
    }

    /// <summary>The same district with more keys in its tariff.</summary>
    public static District Scheduled(this District district, string keys) =>
        district.Edited("\"step\": 5", $"\"step\": 5, {keys}");

    public static District Under(this District district, Policy policy) =>
        district.With(district.Seed, district.Pricing with { Policy = policy });

    public static District WithMin(this District district, int min) => district.Scheduled($"\"min\": {min}");

    private static List<Street> RandomStreets(SeededRandom random, int pointCount, int loops)
    {
        List<Street> streets = [];
        for (int point = 1; point < pointCount; point++)
        {
            bool branches = random.NextIndex(3) == 0;
            int parent = branches ? random.NextIndex(point) : point - 1;
            streets.Add(RandomStreet(random, point, parent));
        }

        for (int loop = 0; loop < loops; loop++)
        {
            int from = random.NextIndex(pointCount);
            int to = random.NextIndex(pointCount);
            streets.Add(RandomStreet(random, from, to));
        }

        return streets;
    }

    // One street in four has the same length, so that distances tie.
    private static Street RandomStreet(SeededRandom random, int from, int to)
    {
        bool hasCommonLength = random.NextIndex(4) == 0;
        double metres = hasCommonLength ? 12 : 1 + (60 * random.NextDouble());
        return new Street($"p{from}", $"p{to}", new Metres(metres));
    }

    private static List<Bay> RandomBays(SeededRandom random, int pointCount)
    {
        // A district needs a bay, whatever is drawn.
        List<Bay> bays = [new Bay("0", "p0", "c0")];
        for (int point = 0; point < pointCount; point++)
        {
            int baysHere = random.NextIndex(7) / 2;
            for (int added = 0; added < baysHere; added++)
                bays.Add(new Bay($"{bays.Count}", $"p{point}", $"c{point / PointsPerRandomCabinet}"));
        }

        return bays;
    }
}

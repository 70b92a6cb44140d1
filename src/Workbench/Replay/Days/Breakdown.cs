namespace Kerbside.Workbench.Replay.Days;

/// <summary>Motorists who parked, grouped in the ways that a report draws them. A group with nobody in it is left out.</summary>
internal sealed class Breakdown
{
    /// <summary>By the hour of their arrival, on the district's clocks.</summary>
    public Dictionary<int, Tally> ByHour { get; } = [];

    public Dictionary<int, Tally> ByWantedBlock { get; } = [];

    public Dictionary<int, Tally> ByTakenBlock { get; } = [];

    /// <summary>By the hourly rate that they locked, to the nearest minor unit.</summary>
    public Dictionary<int, Tally> ByPrice { get; } = [];

    /// <summary>By whether they paid less than the flat price of their bay and hour (−1), the same (0) or more (1).</summary>
    public Dictionary<int, Tally> BySurchargeSign { get; } = [];

    public static Breakdown Sum(IEnumerable<Breakdown> all)
    {
        var sum = new Breakdown();
        foreach (Breakdown part in all)
        {
            AddAll(sum.ByHour, part.ByHour);
            AddAll(sum.ByWantedBlock, part.ByWantedBlock);
            AddAll(sum.ByTakenBlock, part.ByTakenBlock);
            AddAll(sum.ByPrice, part.ByPrice);
            AddAll(sum.BySurchargeSign, part.BySurchargeSign);
        }

        return sum;
    }

    public void Add(Parking parking, int hour, int wantedBlock, int takenBlock)
    {
        var tally = Tally.Of(parking);
        Add(ByHour, hour, tally);
        Add(ByWantedBlock, wantedBlock, tally);
        Add(ByTakenBlock, takenBlock, tally);
        Add(ByPrice, (int)Math.Round(parking.Price), tally);
        Add(BySurchargeSign, Math.Sign(parking.Surcharge), tally);
    }

    private static void AddAll(Dictionary<int, Tally> groups, Dictionary<int, Tally> more)
    {
        foreach ((int key, Tally tally) in more)
            Add(groups, key, tally);
    }

    private static void Add(Dictionary<int, Tally> groups, int key, Tally tally) =>
        groups[key] = groups.GetValueOrDefault(key).Plus(tally);
}

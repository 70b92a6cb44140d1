using Kerbside.Pricing.Chance;

namespace Kerbside.Workbench.Replay.Motorists;

/// <summary>
/// The motorists of one replay or demo, in the order of their arrival. Whatever makes them takes all its random numbers from
/// the generator that it is given, in a fixed order, so that a seed gives the same motorists in every release.
/// </summary>
/// <param name="Start">The moment from which arrivals are measured.</param>
/// <param name="Motorists">Earliest first.</param>
internal sealed record Demand(DateTimeOffset Start, IReadOnlyList<Motorist> Motorists)
{
    private static readonly TimeSpan MaxShiftOfCopy = TimeSpan.FromMinutes(15);

    /// <summary>Whether the motorists come from a record of real stays, and so follow the hours of the day.</summary>
    public bool IsRecorded { get; init; }

    /// <summary>Motorists who come earlier only fill the streets, and are not measured.</summary>
    public TimeSpan WarmUp { get; init; }

    /// <summary>The least total walk, where it is known.</summary>
    public double? OptimumMetres { get; init; }

    /// <summary>More motorists, resampled with up to a quarter of an hour on their arrival; or a random share of them.</summary>
    public Demand Scaled(double load, SeededRandom random)
    {
        int count = CountAt(load);
        if (count <= Motorists.Count)
            return With(RandomShare(count, random));
        return With([.. Motorists, .. Copies(count - Motorists.Count, random)]);
    }

    /// <summary>
    /// Another day like this one, with every motorist resampled. Recorded motorists hardly ever want the same bay at once, since
    /// they were recorded where they parked. Those of a real street do.
    /// </summary>
    public Demand Fresh(double load, SeededRandom random) => With(Copies(CountAt(load), random));

    /// <summary>These motorists, after others have had a head start. Only those from then on are measured.</summary>
    public Demand Amid(Demand others, TimeSpan headStart)
    {
        IEnumerable<Motorist> later = Motorists.Select(motorist => motorist with { Arrival = motorist.Arrival + headStart });
        return With([.. others.Motorists, .. later]) with { WarmUp = headStart, OptimumMetres = null };
    }

    /// <summary>Those who arrive in a span of time. It then starts on the hour before the first of them.</summary>
    public Demand Between(DateTimeOffset? from, DateTimeOffset? to)
    {
        Motorist[] kept = [.. Motorists.Where(motorist => IsWithin(Start + motorist.Arrival))];
        var skipped = TimeSpan.FromHours(Math.Floor(kept.FirstOrDefault().Arrival.TotalHours));
        IEnumerable<Motorist> sooner = kept.Select(motorist => motorist with { Arrival = motorist.Arrival - skipped });
        return With(sooner) with { Start = Start + skipped };

        bool IsWithin(DateTimeOffset arrival) => (from is null || arrival >= from) && (to is null || arrival < to);
    }

    private int CountAt(double load) => (int)Math.Round(Motorists.Count * load);

    private Demand With(IEnumerable<Motorist> motorists) =>
        this with { Motorists = [.. motorists.OrderBy(motorist => motorist.Arrival)] };

    private IEnumerable<Motorist> RandomShare(int count, SeededRandom random)
    {
        double[] lots = new double[Motorists.Count];
        for (int i = 0; i < lots.Length; i++)
            lots[i] = random.NextDouble();

        IEnumerable<int> kept = Enumerable.Range(0, lots.Length).OrderBy(i => lots[i]).Take(count);
        return kept.Order().Select(i => Motorists[i]);
    }

    private List<Motorist> Copies(int count, SeededRandom random)
    {
        List<Motorist> copies = [];
        while (copies.Count < count)
        {
            Motorist original = Motorists[random.NextIndex(Motorists.Count)];
            TimeSpan shift = MaxShiftOfCopy * ((2 * random.NextDouble()) - 1);

            // An arrival that would fall before the start is reflected back past it.
            TimeSpan arrival = (original.Arrival + shift).Duration();
            copies.Add(original with { Arrival = arrival });
        }

        return copies;
    }
}

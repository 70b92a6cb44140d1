using Kerbside.Domain.Inputs;

namespace Kerbside.Workbench.Fleet.Events;

/// <summary>Counts, as stays are exported, the reasons why their amounts are missing or in doubt.</summary>
internal sealed class StayCaveats
{
    private const int MostDistrictsNamed = 5;

    private readonly OrderedDictionary<string, Unbilled> _byReason = [];
    private long _stays;
    private long _estimated;

    public void Count(CostedStay costed)
    {
        _stays++;
        if (costed.WhyNoBill is { } reason)
            CountUnbilled(reason, costed.Stay.District);
        else if (!costed.Stay.HasExactTimes)
            _estimated++;
    }

    /// <summary>A line for each reason.</summary>
    public IEnumerable<string> Lines()
    {
        foreach ((string reason, Unbilled unbilled) in _byReason)
        {
            string districts = Wording.List(unbilled.Districts, MostDistrictsNamed);
            string caveat = $"No amount for {unbilled.Stays} of {Wording.Count(_stays, "stay")}, in {districts}: {reason}.";
            if (reason == StayCosting.NoFile)
                caveat += " Add --district FILE, or --tariffs FOLDER for several.";
            yield return caveat;
        }

        if (_estimated > 0)
            yield return $"For {_estimated} of {Wording.Count(_stays, "stay")} the times are only estimated, and so is the amount.";
    }

    private void CountUnbilled(string reason, string district)
    {
        _byReason.TryAdd(reason, new Unbilled());
        _byReason[reason].Stays++;
        _byReason[reason].Districts.Add(district);
    }

    private sealed class Unbilled
    {
        public long Stays { get; set; }

        public SortedSet<string> Districts { get; } = new(StringComparer.Ordinal);
    }
}

using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Commands;
using Kerbside.Protocol.Excerpts;
using Kerbside.Protocol.Payloads;
using Kerbside.Protocol.Reports;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Upgrading;

/// <summary>Takes a version to one wave after another, for as long as every cabinet comes back well.</summary>
/// <param name="access">It must have the district's id.</param>
/// <param name="watch">The district.</param>
/// <param name="version">The new one.</param>
/// <param name="say">Told of each cabinet's progress.</param>
internal sealed class UpgradeRun(FleetAccess access, DistrictWatch watch, string version, Action<string> say)
{
    // A cabinet that hosts the broker has restarted it, or a link has dropped, and others need a moment to come back.
    private static readonly TimeSpan TimeToComeBack = TimeSpan.FromSeconds(45);

    private readonly Dictionary<string, string> _lastSaid = [];

    public List<string> Upgraded { get; } = [];

    /// <summary>False if it has stopped before the end.</summary>
    /// <param name="waves">In order.</param>
    /// <param name="timeout">For each wave.</param>
    /// <param name="cancel">Keeps any further wave from beginning.</param>
    public async Task<bool> RunAsync(IEnumerable<string[]> waves, TimeSpan timeout, CancellationToken cancel)
    {
        foreach (string[] wave in waves)
        {
            if (!await AreUpgradedStillUpAsync(timeout) || cancel.IsCancellationRequested)
                return false;
            if (!await RunWaveAsync(wave, timeout, cancel))
                return false;
        }

        return true;
    }

    private CabinetView ViewOf(string cabinet) =>
        Array.Find(watch.Heard(), each => each.Id == cabinet) ?? new CabinetView(cabinet);

    private async Task<bool> AreUpgradedStillUpAsync(TimeSpan timeout)
    {
        await Polling.UntilAsync(() => Upgraded.All(watch.IsUp), timeout < TimeToComeBack ? timeout : TimeToComeBack);
        string[] gone = [.. Upgraded.Where(cabinet => !watch.IsUp(cabinet))];
        foreach (string cabinet in gone)
            Tell(cabinet, "has gone away since it was upgraded");
        return gone.Length == 0;
    }

    private async Task<bool> RunWaveAsync(string[] wave, TimeSpan timeout, CancellationToken cancel)
    {
        // Cabinets that share a computer are upgraded together.
        string[] due = [.. wave.Where(cabinet => !UpgradePlan.Has(ViewOf(cabinet), version))];
        Upgraded.AddRange(wave.Except(due));
        if (due.Length == 0)
            return true;

        say($"Upgrading {Wording.List(due)}.");
        Dictionary<string, long> awaited = await OrderAsync(due);
        await Polling.UntilAsync(() => Follow(awaited) || cancel.IsCancellationRequested, timeout);
        foreach (string cabinet in awaited.Keys)
            Tell(cabinet, "has not finished, and goes back by itself unless it proves well; kerbside status will tell");
        return due.All(Upgraded.Contains);
    }

    /// <summary>Gives the attempt of each cabinet that has begun one.</summary>
    private async Task<Dictionary<string, long>> OrderAsync(string[] cabinets)
    {
        IReadOnlyDictionary<string, ResponseExcerpt> answers = await OrderLine.SendAsync(access, version, cabinets);
        Dictionary<string, long> attempts = [];
        foreach (string cabinet in cabinets)
        {
            if (!answers.TryGetValue(cabinet, out ResponseExcerpt? answer))
                Tell(cabinet, "did not answer. Its link may have died, or this credential may not be an operator's");
            else if (answer.Data is { } data && Payload.Json.Read<UpgradeResult>(data) is { } result)
                attempts[cabinet] = result.Attempt;
            else
                Tell(cabinet, $"refused: {answer.Error}");
        }

        return attempts;
    }

    /// <summary>Tells what is new, and takes out the cabinets that have finished. True once none is left.</summary>
    private bool Follow(Dictionary<string, long> awaited)
    {
        foreach ((string cabinet, long attempt) in awaited.ToArray())
        {
            CabinetView view = ViewOf(cabinet);
            if (view.Upgrade is not { } report || report.Attempt < attempt || !view.IsOnline)
                continue;

            Tell(cabinet, UpgradeText.Of(report));
            if (report.HasEnded)
                awaited.Remove(cabinet);
            if (report.State == UpgradeReport.Done && report.Version == version)
                Upgraded.Add(cabinet);
        }

        return awaited.Count == 0;
    }

    private void Tell(string cabinet, string news)
    {
        if (_lastSaid.GetValueOrDefault(cabinet) != news)
            say($"  {cabinet}: {news}");
        _lastSaid[cabinet] = news;
    }
}

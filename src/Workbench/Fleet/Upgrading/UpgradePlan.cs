using Kerbside.Domain.Inputs;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet.Upgrading;

/// <summary>Which cabinets get a version, and in which order. Each wave must succeed before a larger one begins.</summary>
internal sealed class UpgradePlan
{
    private const int Growth = 4;

    // It bounds an order's size, the load on the repository, and the bays that are out of service at once.
    private const int LargestWave = 48;

    private readonly string _version;
    private readonly string[] _current;
    private readonly string[] _away;
    private readonly string[] _ofFirstRelease;

    /// <param name="version">The new one.</param>
    /// <param name="cabinets">Those that should have it.</param>
    /// <param name="firstWave">How many go first.</param>
    public UpgradePlan(string version, CabinetView[] cabinets, int firstWave)
    {
        _version = version;
        IEnumerable<CabinetView> byId = cabinets.OrderBy(cabinet => cabinet.Id, CabinetView.IdOrder);
        CabinetView[] due = [.. byId.Where(cabinet => !Has(cabinet, version))];
        _current = [.. cabinets.Except(due).Select(cabinet => cabinet.Id)];
        _ofFirstRelease = [.. due.Where(cabinet => cabinet.RunsFirstRelease).Select(cabinet => cabinet.Id)];
        _away = [.. due.Where(cabinet => !cabinet.IsOnline).Select(cabinet => cabinet.Id).Except(_ofFirstRelease)];

        // A cabinet that is well makes the clearest trial.
        IEnumerable<CabinetView> wellFirst = due.OrderBy(each => each.Health is null).ThenBy(each => each.Faults.Count);
        string[] left = [.. wellFirst.Select(cabinet => cabinet.Id).Except(LeftOut)];
        for (int size = Math.Min(firstWave, LargestWave); left.Length > 0; size = Math.Min(Growth * size, LargestWave))
        {
            Waves.Add([.. left.Take(size)]);
            left = [.. left.Skip(size)];
        }
    }

    public List<string[]> Waves { get; } = [];

    /// <summary>Those that need the version, and cannot be told.</summary>
    public IReadOnlyList<string> LeftOut => [.. _away, .. _ofFirstRelease];

    /// <summary>A cabinet whose version is still on trial does not have it yet.</summary>
    public static bool Has(CabinetView cabinet, string version) =>
        cabinet.Version == version && cabinet.Upgrade is not { HasEnded: false };

    public IEnumerable<string> Lines()
    {
        foreach ((int index, string[] wave) in Waves.Index())
            yield return $"Wave {index + 1} takes {_version} to {Wording.Count(wave.Length, "cabinet")}: {Wording.List(wave)}";
        if (_current.Length > 0)
            yield return $"{Wording.Count(_current.Length, "cabinet has", "cabinets have")} {_version} already.";
        foreach (string line in LinesOnLeftOut())
            yield return line;
    }

    public IEnumerable<string> LinesOnLeftOut()
    {
        if (_away.Length > 0)
            yield return $"Away, so run this again later for: {Wording.List(_away)}";
        if (_ofFirstRelease.Length > 0)
            yield return $"Release 0.1.0 has no installer, so upgrade these by hand: {Wording.List(_ofFirstRelease)}";
    }
}

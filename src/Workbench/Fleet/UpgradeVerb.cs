using Kerbside.Domain.Inputs;
using Kerbside.Protocol.Commands;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Upgrading;
using Kerbside.Workbench.Fleet.Watching;

namespace Kerbside.Workbench.Fleet;

internal sealed class UpgradeVerb(Verb verb)
{
    private const int SomeLeftOutCode = 2;
    private const int UsualFirstWave = 3;
    private const double DefaultWaitSeconds = 3600;

    private readonly Func<string> _version = verb.Argument("VERSION", "That of the package in the city's apt repository.");
    private readonly BrokerOptions _broker = new(verb);
    private readonly ConsentOptions _consent = new(verb);
    private readonly Func<string[]> _only = verb.List("--cabinets", "ID", "Only these.");
    private readonly Func<long?> _firstWave = verb.Whole(
        "--first",
        "N",
        $"How many go first; {UsualFirstWave} by default, or a third of a small fleet.",
        least: 1,
        most: 1_000_000
    );

    private readonly Func<double?> _waitSeconds = verb.Number(
        "--wait",
        "SECONDS",
        $"How long each wave may take; {DefaultWaitSeconds} by default.",
        least: 0.1,
        most: TimeSpan.SecondsPerDay
    );

    public static Verb Create()
    {
        var verb = new Verb(
            "upgrade",
            "Install a version on a few cabinets, and then on more for as long as they come back well. "
                + "Exits 0 if all have it, 1 if it stopped, 2 if some could not be told.",
            "0.2.1 --profile fleet/operator/profile.toml"
        );
        return verb.Does(new UpgradeVerb(verb).RunAsync);
    }

    private async Task<int> RunAsync(Terminal terminal, CancellationToken cancel)
    {
        string version = _version();
        if (!UpgradeOrder.IsVersion(version))
            throw new InputException($"VERSION: '{version}' is not a version, such as 0.2.1");

        var timeout = TimeSpan.FromSeconds(_waitSeconds() ?? DefaultWaitSeconds);
        FleetAccess access = await _broker.Read().WithDistrictIdAsync();
        await using DistrictWatch watch = await DistrictWatch.OpenAsync(access, published: new PublishedFiles(terminal.Remark));
        CabinetView[] cabinets = Choose(watch);
        int usualFirstWave = Math.Clamp(cabinets.Count(cabinet => cabinet.IsOnline) / UsualFirstWave, 1, UsualFirstWave);
        var plan = new UpgradePlan(version, cabinets, (int?)_firstWave() ?? usualFirstWave);
        int count = plan.Waves.Sum(wave => wave.Length);
        int exitCode = plan.LeftOut.Count > 0 ? SomeLeftOutCode : 0;
        if (count == 0)
        {
            plan.Lines().ToList().ForEach(terminal.Say);
            return exitCode;
        }

        if (!_consent.Allow(plan.Lines(), $"Upgrade {Wording.Count(count, "cabinet")} to {version}?", terminal))
            return 0;

        var run = new UpgradeRun(access, watch, version, terminal.Say);
        bool isComplete = await run.RunAsync(plan.Waves, timeout, cancel);
        string tally = $"{run.Upgraded.Count} of {Wording.Count(count, "cabinet")} upgraded to {version}";
        terminal.Say(isComplete ? $"{tally}." : $"Stopped, with {tally}. No other will be told.");
        foreach (string line in plan.LinesOnLeftOut())
            terminal.Say(line);
        return isComplete ? exitCode : Verb.UsualFailureCode;
    }

    private CabinetView[] Choose(DistrictWatch watch)
    {
        CabinetView[] all = [.. watch.Cabinets().Where(cabinet => !cabinet.IsRetired)];
        if (all.Length == 0)
            throw new InputException($"the broker has no cabinet under {watch.Topics.Prefix}");
        if (_only().FirstOrDefault(id => all.All(cabinet => cabinet.Id != id)) is { } unknown)
            throw new InputException($"--cabinets: the district has no cabinet '{unknown}'");
        return _only().Length == 0 ? all : [.. all.Where(cabinet => _only().Contains(cabinet.Id))];
    }
}

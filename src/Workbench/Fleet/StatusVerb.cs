using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Statuses;
using Kerbside.Workbench.Fleet.Watching;
using Kerbside.Workbench.Times;
using Spectre.Console;

namespace Kerbside.Workbench.Fleet;

internal sealed class StatusVerb(Verb verb)
{
    private const int CannotTellCode = 3;

    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(2);

    // Health follows a change within a few seconds. Only a lag that outlasts that is worth an alarm.
    private static readonly TimeSpan HealthGrace = TimeSpan.FromSeconds(4);

    private readonly BrokerOptions _broker = new(verb);
    private readonly Func<bool> _keepsWatching = verb.Flag("--watch", "Print again whenever something changes.");
    private readonly Func<bool> _printsJson = verb.Flag("--json", "Print JSON; with --watch, one line for each change.");

    public static Verb Create()
    {
        var verb = new Verb(
            "status",
            "List a district's cabinets, worst first. "
                + "Exits 0 if all is well, 1 for faults, 2 if a cabinet is away, 3 if it cannot tell.",
            "--profile fleet/viewer/profile.toml"
        );
        return verb.FailsWith(CannotTellCode).Does(new StatusVerb(verb).RunAsync);
    }

    private async Task<int> RunAsync(Terminal terminal, CancellationToken cancel)
    {
        var published = new PublishedFiles(terminal.Remark);
        FleetAccess access = _broker.Read();
        await using DistrictWatch watch = await DistrictWatch.OpenAsync(access, published: published);
        if (watch.Cabinets().Length == 0 && !_keepsWatching())
            throw new InputException($"the broker has no cabinet under {watch.Topics.Prefix}");

        // A new watch cannot tell how old a lag is, and must not call a cabinet well just because it has not waited.
        await Polling.UntilAsync(() => !watch.IsAnyWithin(HealthGrace), HealthGrace);

        string? printed = null;
        while (true)
        {
            DistrictFile? file = published.All.FirstOrDefault(each => each.Hash == watch.Roster?.Hash) ?? access.File;
            var clock = ReadableClock.Of([file, .. published.Scheduled.NewestFirst]);
            var status = new DistrictStatus(watch.Cabinets(HealthGrace), watch.Link.Trouble, file, clock);
            if (status.Fingerprint != printed)
                Print(status, terminal);
            if (!_keepsWatching() || cancel.IsCancellationRequested)
                return (int)status.Worst;

            printed = status.Fingerprint;
            await Task.Delay(LookEvery, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void Print(DistrictStatus status, Terminal terminal)
    {
        if (_printsJson())
        {
            PrintJson(status.ToOutput(), terminal);
            return;
        }

        if (_keepsWatching() && terminal.IsInteractive)
            terminal.OpenScreen().Clear();
        status.PrintTable(terminal);
    }

    private void PrintJson(StatusOutput output, Terminal terminal)
    {
        if (_keepsWatching())
            terminal.Out.WriteLine(JsonOutput.OneLine(output, StatusJson.Default.StatusOutput));
        else
            terminal.SayJson(output, StatusJson.Default.StatusOutput);
    }
}

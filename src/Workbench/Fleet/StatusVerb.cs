using System.Text.Json.Nodes;
using Kerbside.Domain.Inputs;
using Kerbside.Protocol;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Spectre.Console;

namespace Kerbside.Workbench.Fleet;

internal static class StatusVerb
{
    private const int Unknown = 3;
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(2);

    public static Verb Create()
    {
        var verb = new Verb(
            "status",
            "List a district's cabinets, worst first. Exits 0 if all is well, 1 for faults, 2 if a cabinet is away, 3 if it cannot tell.",
            "--profile fleet/viewer/profile.toml"
        );
        var broker = new BrokerOptions(verb);
        Func<bool> watches = verb.Flag("--watch", "Print again whenever something changes.");
        Func<bool> json = verb.Flag("--json", "Print JSON; with --watch, one line for each change.");
        return verb.FailsWith(Unknown)
            .Does(
                async (terminal, cancel) =>
                {
                    await using DistrictWatch watch = await DistrictWatch.OpenAsync(broker.Read());
                    if (watch.Cabinets().Length == 0 && !watches())
                        throw new InputException($"the broker has no cabinet under {watch.Topics.Prefix}");

                    // Health follows a change within a few seconds. Only a remark that outlasts that is worth an alarm.
                    if (watch.Cabinets().Any(cabinet => cabinet is { IsOnline: true, Remark: not null }))
                        await Task.Delay(2 * LookEvery, CancellationToken.None);
                    for (string? shown = null; ;)
                    {
                        CabinetView[] cabinets = watch.Cabinets();
                        string gist = watch.Link.Trouble + string.Join('\n', cabinets.SelectMany(Row));
                        if (gist != shown)
                            Print(cabinets, watch.Link.Trouble, terminal, json(), watches());
                        shown = gist;
                        if (!watches() || cancel.IsCancellationRequested)
                            return (int)Worst(cabinets);
                        await Task.Delay(LookEvery, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    }
                }
            );
    }

    private static Severity Worst(CabinetView[] cabinets) => cabinets.FirstOrDefault()?.Severity ?? Severity.Ok;

    private static string[] Row(CabinetView cabinet) =>
        [
            cabinet.Id,
            EnumNames.Of(cabinet.Severity),
            cabinet.Status ?? "-",
            cabinet.DistrictHash ?? "-",
            string.Join("; ", cabinet.Troubles),
        ];

    private static void Print(CabinetView[] cabinets, string? trouble, Terminal terminal, bool json, bool watches)
    {
        if (json)
        {
            var all = new JsonObject
            {
                ["severity"] = trouble is null ? EnumNames.Of(Worst(cabinets)) : "unknown",
                ["cabinets"] = Json.List(cabinets, cabinet => cabinet.ToJson()),
            };
            terminal.Out.WriteLine(Json.Write(all, indented: !watches));
            return;
        }

        if (watches && terminal.IsInteractive)
            terminal.OpenScreen().Clear();
        terminal.Say(["Cabinet", "Severity", "Status", "District file", "Trouble"], cabinets.Select(Row));
        terminal.Say(
            trouble is null
                ? $"{cabinets.Count(cabinet => cabinet.Severity == Severity.Ok)} of {cabinets.Length} cabinets are well."
                : $"This is out of date: {trouble}"
        );
    }
}

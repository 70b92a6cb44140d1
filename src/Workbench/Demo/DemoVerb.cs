using System.Text.Json.Nodes;
using Kerbside.Domain.Bays;
using Kerbside.Domain.Districts;
using Kerbside.Platform.Files;
using Kerbside.Pricing.Chance;
using Kerbside.Protocol;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Pages;
using Kerbside.Workbench.Replay;
using Kerbside.Workbench.Replay.Motorists;

namespace Kerbside.Workbench.Demo;

internal static class DemoVerb
{
    public static Verb Create()
    {
        var verb = new Verb(
            "demo",
            "Run a district's cabinets on simulated boards, with modelled drivers.",
            "--hours 3 --speed 240"
        );
        Func<string?> path = verb.Text("--district", "FILE", "By default, a small made-up one.");
        var stays = new StaysOptions(verb);
        Func<string?> speed = verb.Text(
            "--speed",
            "N|max",
            "Simulated seconds to the second. By default 240 in a terminal, 30 with --map, and otherwise max."
        );
        Func<double?> hours = verb.Number(
            "--hours",
            "N",
            "Simulated hours to run; by default 4, 12 with --map, or all of --stays.",
            0.001,
            10_000
        );
        Func<bool> map = verb.Flag("--map", "Also serve the live map on loopback.");
        Func<long?> port = verb.Whole("--port", "N", "The map's port; by default any free one.", 0, 65535);
        Func<bool> json = verb.Flag("--json", "Print only the summary, as JSON.");
        return verb.Does(
            async (terminal, cancel) =>
            {
                DistrictFile file = path() is { } given
                    ? DistrictLoader.Load(given)
                    : DistrictLoader.Parse(Embedded.Read("old-town.json"), "old-town.json");
                Terminal view = json() ? new Terminal(terminal.Error, terminal.Error, IsInteractive: false) : terminal;
                double? pace =
                    speed() is not { } text
                        ? (
                            map() ? 30
                            : view.IsInteractive && stays.Path is null ? 240
                            : null
                        )
                    : text.Equals("max", StringComparison.OrdinalIgnoreCase) ? null
                    : Verb.ParseNumber("--speed", text, 0.01, 1e9);
                TimeSpan? asked = hours() is { } count ? TimeSpan.FromHours(count) : null;
                StaysFile? recorded = stays.Read(file, terminal);
                TimeSpan length = asked
                    ?? recorded?.Demand.Drivers[^1].Arrives + TimeSpan.FromMinutes(1)
                    ?? TimeSpan.FromHours(map() ? 12 : 4);
                Demand demand = recorded?.Demand
                    ?? EverydayDemand.Draw(file, 0.85, length, TimeSpan.FromHours(4), new SeededRandom(file.District.Seed));

                JsonObject summary = await new DemoSession(file, demand, length, pace).RunAsync(
                    view,
                    map() ? (int)(port() ?? 0) : null,
                    cancel
                );
                summary["setAside"] = recorded?.SetAsideJson();
                if (json())
                    terminal.Say(summary);
                else
                    Summarise(summary, Currency.Of(file.District.Tariff.Currency), recorded, terminal);
                return summary["agree"].Flag() == true ? 0 : 1;
            }
        );
    }

    private static void Summarise(JsonObject summary, Currency currency, StaysFile? recorded, Terminal terminal)
    {
        terminal.Say($"Drivers:     {summary["drivers"]}, of whom {summary["turnedAway"]} were turned away");
        terminal.Say($"Mean walk:   {summary["meanWalkMetres"]} m");
        terminal.Say(
            $"Price range: {currency.Format(summary["minPrice"].Whole() ?? 0)} to {currency.Format(summary["maxPrice"].Whole() ?? 0)} an hour"
        );
        terminal.Say($"Messages:    {summary["messages"]} published, {summary["deliveries"]} delivered");
        if (recorded is not null)
            terminal.Say($"Stays:       {recorded.Summary}");
        terminal.Say(
            $"Agreement:   {(summary["agree"].Flag() == true ? $"all {summary["cabinets"]} cabinets agree" : "the cabinets DISAGREE")}"
        );
    }
}

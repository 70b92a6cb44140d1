using System.Text.Json.Nodes;
using Kerbside.Domain.Districts;
using Kerbside.Pricing.Prices;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Maps;
using Kerbside.Workbench.Replay.Motorists;
using Spectre.Console;

namespace Kerbside.Workbench.Demo;

/// <summary>Runs a demo from start to summary.</summary>
/// <param name="File">The district.</param>
/// <param name="Demand">The drivers.</param>
/// <param name="Length">In simulated time.</param>
/// <param name="Speed">Simulated seconds to the second; null for as fast as it will go.</param>
internal sealed record DemoSession(DistrictFile File, Demand Demand, TimeSpan Length, double? Speed)
{
    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);

    /// <summary>Cancelling ends it early, with a summary all the same.</summary>
    /// <param name="terminal">Gets the live view, or else a plain line for each half hour.</param>
    /// <param name="mapPort">Where to serve the map, if anywhere; 0 for any free port.</param>
    /// <param name="cancel">Ctrl-C.</param>
    public async Task<JsonObject> RunAsync(Terminal terminal, int? mapPort, CancellationToken cancel)
    {
        var clock = new SimulatedClock(Demand.Start);
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        await using var fleet = new DemoFleet(File, clock, broker.Address);
        var run = new DemoRun(File.District, Demand, fleet, clock);
        terminal.Remark($"Starting {fleet.Count} cabinets of {File.District.Id} on {broker.Address}");
        await run.AdvanceAsync(TimeSpan.Zero, TimeSpan.Zero);
        await using DistrictWatch? watch = mapPort is null
            ? null
            : await DistrictWatch.OpenAsync(new FleetAccess(new([broker.Address]), File.District.Id, File), clock);
        using MapServer? map = watch is null ? null : new MapServer(File, watch, mapPort!.Value, clock);
        if (map is not null)
            terminal.Say($"The map is at {map.Url}");

        if (terminal.IsInteractive)
        {
            (IAnsiConsole console, var screen) = (terminal.OpenScreen(), new DemoScreen(File.District, fleet, run));
            await console
                .Live(Text.Empty)
                .Cropping(VerticalOverflowCropping.Bottom)
                .StartAsync(live =>
                    PlayAsync(
                        run,
                        () =>
                            live.UpdateTarget(
                                screen.Draw(File.LocalTime(clock.GetUtcNow()), console.Profile.Width, console.Profile.Height)
                            ),
                        cancel
                    )
                );
        }
        else
        {
            TimeSpan speaksAt = TimeSpan.Zero;
            await PlayAsync(
                run,
                () =>
                {
                    if (clock.Elapsed < speaksAt)
                        return;
                    terminal.Say(
                        $"{File.LocalTime(clock.GetUtcNow()):ddd HH:mm} {Math.Min(100, 100 * clock.Elapsed / Length),3:F0}%  "
                            + DemoScreen.Score(File.District, run, fleet)
                    );
                    speaksAt = TimeSpan.FromMinutes(30 * (1 + (long)(clock.Elapsed.TotalMinutes / 30)));
                },
                cancel
            );
        }

        return new JsonObject
        {
            ["cabinets"] = fleet.Count,
            ["drivers"] = run.Drivers,
            ["turnedAway"] = run.TurnedAway,
            ["meanWalkMetres"] = Math.Round(run.MeanWalkMetres, 2),
            ["minPrice"] = run.LowestPrice,
            ["maxPrice"] = run.HighestPrice,
            ["messages"] = fleet.MessagesSent,
            ["deliveries"] = fleet.MessagesReceived,
            ["agree"] = run.Agrees,
        };
    }

    private async Task PlayAsync(DemoRun run, Action show, CancellationToken cancel)
    {
        // A slice is four frames to the second, but long enough for the sensors to debounce.
        TimeSpan slice = Speed is { } speed ? TimeSpan.FromSeconds(Math.Clamp(speed / 4, 1, Minute.TotalSeconds)) : Minute;
        long started = TimeProvider.System.GetTimestamp();
        for (TimeSpan now = TimeSpan.Zero; now < Length && run.Agrees && !cancel.IsCancellationRequested;)
        {
            // At full speed a lull passes in longer strides, and one of days in a single one.
            TimeSpan lull = Speed is null ? run.NextMove - now : TimeSpan.Zero;
            now +=
                lull > TimeSpan.FromDays(2) ? lull
                : lull > DemandAverages.Period ? DemandAverages.Period
                : slice;
            now = now < Length ? now : Length;
            await run.AdvanceAsync(now, slice);
            show();
            if (Speed is { } pace && (now / pace) - TimeProvider.System.GetElapsedTime(started) is { Ticks: > 0 } early)
                await Task.Delay(early, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}

using Kerbside.Domain.Districts;
using Kerbside.Domain.Inputs;
using Kerbside.Links;
using Kerbside.Workbench.CommandLine;
using Kerbside.Workbench.Fleet.Connections;
using Kerbside.Workbench.Fleet.Maps;
using Kerbside.Workbench.Replay.Motorists;
using Kerbside.Workbench.Serving;
using Kerbside.Workbench.Serving.Districts;
using Kerbside.Workbench.Web;
using Spectre.Console;

namespace Kerbside.Workbench.Demo;

/// <summary>
/// Runs a demo from start to summary. It owns the broker, the cabinets and the web servers, which are all gone when it
/// returns. Simulated time moves on only while the cabinets agree.
/// </summary>
internal sealed class DemoSession(DistrictFile file, Demand demand, DemoPace pace, Terminal terminal)
{
    private readonly SimulatedClock _clock = new(demand.Start);

    private DateTime LocalTime => file.LocalTime(_clock.GetUtcNow());

    /// <summary>Shows the live view in a terminal, and elsewhere a plain line for each half hour.</summary>
    /// <param name="pages">Where to serve the map and the driver's page, if anywhere.</param>
    /// <param name="cancel">Ends the demo early, with a summary all the same.</param>
    public async Task<DemoSummary> RunAsync(DemoPages? pages, CancellationToken cancel)
    {
        await using LoopbackBroker broker = await LoopbackBroker.StartAsync();
        await using var fleet = new DemoFleet(file, _clock, broker.Address);
        var run = new DemoRun(file, demand, fleet, _clock);
        terminal.Remark($"Starting {Wording.Count(fleet.Count, "cabinet")} of {file.District.Id} on {broker.Address}");
        await run.StartAsync();
        if (pages is null)
            return await ShowAsync(fleet, run, cancel);

        var access = new FleetAccess(new BrokerSettings([broker.Address]), file.District.Id, file);
        await using ServedDistricts districts = await ServedDistricts.OpenAsync([access], _clock, terminal.Remark);
        await using WebServer map = await MapSite.StartAsync(pages.Map, districts.Live, terminal.Remark);
        await using WebServer site = await PublicSite.StartAsync(new SiteSettings(pages.Driver), districts, terminal.Remark);
        terminal.Say($"The map is at {map.Url}");
        terminal.Say($"The driver's page is at {site.Url}");
        return await ShowAsync(fleet, run, cancel);
    }

    private async Task<DemoSummary> ShowAsync(DemoFleet fleet, DemoRun run, CancellationToken cancel)
    {
        if (terminal.IsInteractive)
            await PlayOnScreenAsync(fleet, run, cancel);
        else
            await PlayInLinesAsync(run, cancel);
        return run.Summarise();
    }

    private Task PlayOnScreenAsync(DemoFleet fleet, DemoRun run, CancellationToken cancel)
    {
        IAnsiConsole console = terminal.OpenScreen();
        var screen = new DemoScreen(file.District, fleet, run);
        LiveDisplay display = console.Live(Text.Empty).Cropping(VerticalOverflowCropping.Bottom);
        return display.StartAsync(live => PlayAsync(run, () => Redraw(live), cancel));

        void Redraw(LiveDisplayContext live) =>
            live.UpdateTarget(screen.Draw(LocalTime, console.Profile.Width, console.Profile.Height));
    }

    private Task PlayInLinesAsync(DemoRun run, CancellationToken cancel)
    {
        var log = new DemoLog(terminal, run, pace.Length);
        return PlayAsync(run, () => log.WriteIfDue(_clock.Elapsed, LocalTime), cancel);
    }

    private async Task PlayAsync(DemoRun run, Action showFrame, CancellationToken cancel)
    {
        long startedAt = TimeProvider.System.GetTimestamp();
        TimeSpan now = TimeSpan.Zero;
        while (now < pace.Length && run.Agrees && !cancel.IsCancellationRequested)
        {
            now = pace.NextFrame(now, run.NextMove);
            await run.AdvanceAsync(now, pace.Slice);
            showFrame();

            TimeSpan ahead = pace.TimeAhead(now, TimeProvider.System.GetElapsedTime(startedAt));
            if (ahead > TimeSpan.Zero)
                await Task.Delay(ahead, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}

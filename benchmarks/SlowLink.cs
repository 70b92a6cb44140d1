using System.Diagnostics;
using Kerbside.Links;
using Kerbside.Protocol;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Workbench.Fleet.Connections;

namespace Kerbside.Benchmarks;

/// <summary>Melbourne's district file, up to Mosquitto and down again through a slow relay, with a tool's own timeouts.</summary>
internal static class SlowLink
{
    private const int BytesPerSecond = 3000;
    private const string Topic = "file";

    public static async Task RunAsync()
    {
        var file = new Message(Topic, Melbourne.File.Text, retained: true);
        double bytes = file.Payload.Length;
        Console.WriteLine($"Baseline, {bytes / 1000:F0} KB at {BytesPerSecond} bytes a second: {bytes / BytesPerSecond:F0} s");

        using Mosquitto broker = await Mosquitto.StartAsync();
        using var relay = new Relay(broker.Address) { BytesPerSecond = BytesPerSecond };
        var downloaded = new TaskCompletionSource();
        var settings = new BrokerSettings([relay.Address]);
        LinkPlan plan = FleetLink.Listening("nothing");
        await using FleetLink link = await FleetLink.OpenAsync(settings, plan, _ => downloaded.TrySetResult(), NoteLink);

        var watch = Stopwatch.StartNew();
        await link.PublishAsync(file);
        Console.WriteLine($"Up: {watch.Elapsed.TotalSeconds:F0} s");

        watch.Restart();
        link.Fetch(Topic);
        await downloaded.Task.WaitAsync(TimeSpan.FromHours(1));
        Console.WriteLine($"Down: {watch.Elapsed.TotalSeconds:F0} s");
    }

    private static void NoteLink(string? loss) => Console.WriteLine(loss is null ? "Connected" : $"Connection lost: {loss}");
}

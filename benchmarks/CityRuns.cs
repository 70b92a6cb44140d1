using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Kerbside.Tests.ProgramRigs;
using Kerbside.Tests.Rigs;

namespace Kerbside.Benchmarks;

/// <summary>The time and peak memory of whole runs of <c>kerbside</c> on cities' files.</summary>
internal static class CityRuns
{
    public static async Task ImportAsync()
    {
        using var scratch = new Scratch();
        await MeasureAsync("Baseline, --help", "--help");
        foreach (int copies in new[] { 1, 10 })
        {
            string streets = scratch.Write("streets.csv", Tiled("streets.csv", copies)),
                bays = scratch.Write("meters.csv", Tiled("meters.csv", copies));
            await MeasureAsync(
                $"San Francisco x {copies}",
                "import",
                "--streets",
                streets,
                "--bays",
                bays,
                "--out",
                scratch[$"city-{copies}"]
            );
        }
    }

    public static async Task DemoAsync()
    {
        using var scratch = new Scratch();
        string district = scratch.Write("north.json", Melbourne.District);
        await MeasureAsync(
            "Baseline, the day replayed without MQTT",
            "replay",
            district,
            "--stays",
            Melbourne.StaysPath,
            "--policy",
            "trimmed"
        );
        await MeasureAsync(
            "The day through every cabinet",
            "demo",
            "--district",
            district,
            "--stays",
            Melbourne.StaysPath,
            "--speed",
            "max"
        );
    }

    // Copies of the city side by side, each with ids of its own in the first column.
    private static string Tiled(string name, int copies)
    {
        string[] lines = File.ReadAllLines(Checkout.Data($"san-francisco/{name}"));
        return string.Join(
            '\n',
            Enumerable.Range(0, copies).SelectMany(copy => lines.Skip(1).Select(line => Shift(line, copy))).Prepend(lines[0])
        );

        string Shift(string line, int copy) =>
            (name == "meters.csv" ? $"{copy}" : "")
            + Regex.Replace(line, @"-122\.\d+", longitude =>
                $"{decimal.Parse(longitude.Value, CultureInfo.InvariantCulture) + (copy * 0.15m)}"
            );
    }

    private static async Task MeasureAsync(string what, params string[] arguments)
    {
        (long began, long peak) = (Stopwatch.GetTimestamp(), 0);
        using Child tool = Child.Managed("kerbside", arguments);
        for (; !tool.Process.HasExited; await Task.Delay(20))
        {
            tool.Process.Refresh();
            peak = Math.Max(peak, PeakOf(tool.Process));
        }

        double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        Console.WriteLine($"{what}: {seconds:F1} s, {peak >> 20} MiB, exit code {await tool.ExitAsync()}");
        Console.WriteLine(Regex.Match(tool.Output, "^(Bays|Agreement):.*", RegexOptions.Multiline).Value);
    }

    private static long PeakOf(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
